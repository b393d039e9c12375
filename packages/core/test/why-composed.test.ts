import { GraphologyGraph } from "@siftline/adapter-graphology";
import { MemoryGraph } from "@siftline/adapter-memory";
import { applyRepair, ref } from "@siftline/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { act, engineWith } from "./support.ts";

const stage = (anchor, type) => `stage ${anchor} { ${anchor}.type = "${type}"  ${anchor}.actor -> ?who }`;
const PARTS = `
  pattern one { ${stage("s", "x")} }
  pattern two { ${stage("s", "y")} ${stage("t", "z")} unless { m.type = "x"  m.actor -> ?who } deadline 3 }
  pattern first { ${stage("s", "x")} ${stage("t", "y")} once per ?who }
  pattern calm { ${stage("s", "z")} unless after s within 2 { m.type = "y" } }`;

const part = fc.constantFrom("one", "two", "first", "calm");
const composition = (inner) =>
  fc.oneof(
    fc.tuple(inner, inner).map(([a, b]) => `${a} >> ${b} sharing(who)`),
    fc.tuple(inner, fc.constantFrom("2", "3", "1..1", "2..2", "3..")).map(([a, n]) => `${a} * ${n} sharing(who)`),
    fc.tuple(inner, part).map(([a, b]) => `${a} | ${a === b ? "inner" : b}`),
  );
const scenes = fc.record({
  inner: composition(part).filter((text) => !text.includes("inner")),
  outer: composition(fc.oneof(part, fc.constant("inner"))),
  name: fc.constantFrom("outer", "outer", "inner", "first"),
  events: fc.array(fc.tuple(fc.nat(11), fc.constantFrom("x", "y", "z"), fc.constantFrom("ann", "ann", "bo")), {
    maxLength: 12,
    size: "max",
  }),
  pins: fc.array(fc.tuple(fc.nat(), fc.nat(11)), { maxLength: 2 }),
  budget: fc.constantFrom(1, 30, undefined, undefined),
});

function setUp({ inner, outer, name, events, pins, budget }, Graph = MemoryGraph, reversed = false) {
  const engine = engineWith(`${PARTS} compose inner = ${inner} compose outer = ${outer}`);
  const graph = new Graph();
  const inputs = events.map((event, i) => ({ ...act(...event), id: `e${i}` }));
  for (const input of reversed ? inputs.reverse() : inputs) graph.addEvent(input);
  const anchors = engine.whyNot(new MemoryGraph(), name).misses[0].stages.map((report) => report.stage);
  const given = Object.fromEntries(pins.map(([anchor, event]) => [anchors[anchor % anchors.length], ref(`e${event}`)]));
  return { engine, graph, given, ask: () => engine.whyNot(graph, name, { given, budget }) };
}

test("Misses of compositions agree with evaluate, the given bindings and the graph, and their repairs work.", () => {
  const causes = new Set();
  let repairs = 0;
  const property = fc.property(scenes, (scene) => {
    const { engine, graph, given, ask } = setUp(scene);
    const source = `${scene.inner} ${scene.outer}`;
    const { matched, misses } = ask();
    expect(matched).toBe(engine.evaluate(graph, { pattern: scene.name, given }).length > 0);
    expect(misses.length === 0).toBe(matched);
    expect(misses).toEqual(misses.toSorted((a, b) => b.closeness - a.closeness));
    for (const { cause, stage, bindings, stages, closeness, message, repair } of misses) {
      causes.add(cause);
      expect(bindings).toMatchObject(given);
      expect(stages.map((report) => report.stage)).toContain(stage);
      expect(closeness).toBeLessThan(1);
      expect(message).not.toContain("undefined");
      const filled = stages.filter(({ status }) => status === "matched");
      const starts = filled.map(({ interval }) => interval.start);
      // A chain of one link has it as both its first and its last.
      if (!source.includes("1..1")) expect(starts).toEqual([...new Set(starts)].sort((a, b) => a - b));
      if (repair === undefined) continue;

      repairs++;
      const mended = setUp(scene).graph;
      applyRepair(mended, repair);
      const after = engine.whyNot(mended, scene.name, { given });
      if (after.matched) continue;
      if (["order", "clause", "missing"].includes(cause)) expect(after.misses[0].closeness).toBeGreaterThan(closeness);
      else {
        // Only a later part, or a later link of a range, can still be lacking.
        expect(filled.length < stages.length || source.includes("3..")).toBe(true);
        expect(after.misses).not.toContainEqual(expect.objectContaining({ cause, stage, bindings }));
      }
    }
  });
  fc.assert(property, { seed: 4, numRuns: 250 });
  expect(causes).toEqual(new Set(["waiting", "blocked", "deadline", "order", "clause", "missing"]));
  expect(repairs).toBeGreaterThan(100);
}, 60_000);

test("The misses of a composition depend on neither the adapter nor the order of the events.", () => {
  const property = fc.property(scenes, (scene) => {
    expect(setUp(scene, GraphologyGraph, true).ask()).toEqual(setUp(scene).ask());
  });
  fc.assert(property, { seed: 4, numRuns: 80 });
}, 60_000);

test("A long repeat that falls one short is explained without trying subsets.", () => {
  const graph = new MemoryGraph();
  for (let time = 1; time < 60; time++) graph.addEvent(act(time, "x"));
  const { misses, stoppedEarly } = engineWith(`${PARTS} compose c = one * 60 sharing(who)`).whyNot(graph, "c");
  expect(stoppedEarly).toBe(false);
  expect(misses[0].message).toContain("one happened 59 of 60 times");
});

test("The casts of a composition share one budget.", () => {
  const graph = new MemoryGraph();
  for (let time = 1; time < 200; time++) graph.addEvent(act(time, "x", `actor${time}`));
  const engine = engineWith(`${PARTS} compose c = one >> two sharing(who)`);
  expect(engine.whyNot(graph, "c").stoppedEarly).toBe(false);
  expect(engine.whyNot(graph, "c", { budget: 500 }).stoppedEarly).toBe(true);
});
