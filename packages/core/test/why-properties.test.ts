import { GraphologyGraph } from "@siftline/adapter-graphology";
import { MemoryGraph } from "@siftline/adapter-memory";
import { ref, SiftEngine } from "@siftline/core";
import { parse } from "@siftline/dsl";
import fc from "fast-check";
import { expect, test } from "vitest";

const TIERS = { waiting: 0, blocked: 1, temporal: 2, deadline: 2, order: 3, clause: 4, missing: 5 };
const LABELS = ["actor", "target", "place"];

const type = fc.constantFrom("help", "harm", "gift");
const person = fc.constantFrom("ann", "bo", "cy");
const people = fc.uniqueArray(person, { minLength: 1, maxLength: 2 });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const clause = fc.tuple(fc.constantFrom(...LABELS), fc.constantFrom("?x", "?y", "?x", "ann"));
const cases = fc.record({
  events: fc.array(fc.record({ type, time: fc.nat(7), actor: people, target: people, place: people }), {
    maxLength: 9,
  }),
  stages: fc.array(fc.record({ type, clauses: fc.array(clause, { maxLength: 3 }) }), { minLength: 1, maxLength: 3 }),
  blocker: maybe(type),
  within: maybe(fc.nat(6)),
  deadline: maybe(fc.nat(3)),
  gap: maybe(fc.nat(4)),
  x: maybe(person),
});

function ask(Graph, { events, stages, blocker, within, deadline, gap }, options, reversed = false) {
  const text = [
    ...stages.map(
      ({ type, clauses }, i) =>
        `stage s${i} { s${i}.type = "${type}" ${clauses.map(([label, to]) => `s${i}.${label} -> ${to}`).join(" ")} }`,
    ),
    blocker ? `unless after s0 ${within === undefined ? "" : `within ${within}`} { m.type = "${blocker}" }` : "",
    gap !== undefined && stages.length > 1 ? `temporal s0 before s1 gap ${gap}..` : "",
    deadline === undefined ? "" : `deadline ${deadline}`,
  ].join("\n");
  const edges = events.flatMap((event, i) => [
    { source: `e${i}`, label: "type", value: event.type, start: event.time },
    ...LABELS.flatMap((label) =>
      event[label].map((to) => ({ source: `e${i}`, label, value: ref(to), start: event.time })),
    ),
  ]);
  const graph = new Graph();
  for (const edge of reversed ? edges.reverse() : edges) graph.addEdge(edge);
  const engine = new SiftEngine();
  engine.register(parse(`pattern p { ${text} }`).patterns[0]);
  return engine.whyNot(graph, "p", options);
}

/** Every way to read an event against some clauses, with how many pass. */
function readings(event, clauses, cast) {
  return clauses.reduce(
    (ways, [label, to]) =>
      ways.flatMap(({ cast, passed }) => {
        const wanted = to.startsWith("?") ? cast[to] : to;
        if (wanted !== undefined) return [{ cast, passed: passed + Number(event[label].includes(wanted)) }];
        return event[label].map((value) => ({ cast: { ...cast, [to]: value }, passed: passed + 1 }));
      }),
    [{ cast, passed: 0 }],
  );
}

/** Every story that can go no further, with its cause and the events that could be its culprit. */
function bruteForce(scene, story, cast) {
  const { events, stages, blocker, within, deadline, gap } = scene;
  const end = (cause, culprits = []) => [
    { story, cast, cause, culprits: culprits.map((e) => `e${events.indexOf(e)}`) },
  ];
  const best = (items, score) => items.filter((item) => score(item) === Math.max(...items.map(score)));
  const stage = stages[story.length];
  if (stage === undefined) {
    const closes = story[0].time + (within ?? Infinity);
    const blockers = events.filter(({ type, time }) => type === blocker && story[0].time < time && time <= closes);
    if (blockers.length > 0)
      return end(
        "blocked",
        best(blockers, ({ time }) => -time),
      );
    if (story[1]?.time - story[0].time < gap) return end("temporal");
    if (story.at(-1).time - story[0].time > deadline) return end("deadline");
    const isOpen = blocker && within !== undefined && events.every(({ time }) => time <= closes);
    return end(isOpen ? "waiting" : "matched");
  }
  const triggers = events.filter(({ type }) => type === stage.type);
  const fits = (event) => readings(event, stage.clauses, cast).filter(({ passed }) => passed === stage.clauses.length);
  const longer = triggers
    .filter(({ time }) => time > (story.at(-1)?.time ?? -1))
    .flatMap((event) => fits(event).flatMap((way) => bruteForce(scene, [...story, event], way.cast)));
  if (longer.length > 0) return longer;
  const early = triggers.filter((event) => fits(event).length > 0);
  if (early.length > 0)
    return end(
      "order",
      best(early, ({ time }) => time),
    );
  const score = (event) => Math.max(...readings(event, stage.clauses, cast).map(({ passed }) => passed));
  return triggers.length > 0 ? end("clause", best(triggers, score)) : end("missing");
}

function givenIn({ stages, x }) {
  return x && stages.some(({ clauses }) => clauses.some(([, to]) => to === "?x")) ? { x: ref(x) } : {};
}

test("Every miss is true, and the first is the nearest that brute force finds.", () => {
  const causes = new Set();
  const property = fc.property(cases, fc.constantFrom(1, 4, 20, undefined, undefined, undefined), (scene, budget) => {
    const given = givenIn(scene);
    const truths = bruteForce(scene, [], { "?x": given.x?.node });
    const { matched, misses, stoppedEarly } = ask(MemoryGraph, scene, { given, budget });
    expect(matched).toBe(truths.some(({ cause }) => cause === "matched"));
    if (matched) return;

    const distance = ({ story, cause }) => TIERS[cause] - 10 * story.length;
    const distances = misses.map(({ bindings, cause, culprit, stages }) => {
      const nodes = stages.filter(({ status }) => status === "matched").map(({ node }) => node);
      const truth = truths.find(
        ({ story, cast }) =>
          `${story.map((event) => `e${scene.events.indexOf(event)}`)}` === `${nodes}` &&
          cast["?x"] === bindings.x?.node &&
          cast["?y"] === bindings.y?.node,
      );
      expect(cause).toBe(truth.cause);
      expect(truth.culprits.length > 0 ? truth.culprits : [undefined]).toContain(culprit);
      causes.add(cause);
      return distance(truth);
    });
    expect(misses.length).toBeGreaterThan(0);
    expect(distances).toEqual(distances.toSorted((a, b) => a - b));
    expect(misses).toEqual(misses.toSorted((a, b) => b.closeness - a.closeness));
    if (budget === undefined) expect(stoppedEarly).toBe(false);
    if (!stoppedEarly) expect(distances[0]).toBe(Math.min(...truths.map(distance)));
  });
  fc.assert(property, { seed: 7, numRuns: 1500 });
  expect(causes).toEqual(new Set(Object.keys(TIERS)));
});

test("The answer depends on neither the adapter nor the order of the edges, even when cut short.", () => {
  const property = fc.property(cases, fc.constantFrom(2, 6, 20, undefined), (scene, budget) => {
    const options = { given: givenIn(scene), budget };
    expect(ask(GraphologyGraph, scene, options, true)).toEqual(ask(MemoryGraph, scene, options));
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});
