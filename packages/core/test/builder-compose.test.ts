import { MemoryGraph } from "@siftline/adapter-memory";
import { compose, PatternBuilder, ref, SiftEngine } from "@siftline/core";
import { parse } from "@siftline/dsl";
import { expect, test } from "vitest";

const act = (name) => new PatternBuilder(name).stage("e", (e) => e.bind(name, "x"));
const [p, q] = [act("p").build(), act("q").build()];
const PARTS = "pattern p { stage e { e.p -> ?x } } pattern q { stage e { e.q -> ?x } }";

test.each([
  ["compose c = p >> q sharing(x)", () => compose.sequence("c", p, q, { sharing: ["x"] })],
  ["compose c = p * 3", () => compose.repeat("c", p, 3)],
  ["compose c = p * 2..5 sharing(x)", () => compose.repeatRange("c", p, { min: 2, max: 5, sharing: ["x"] })],
  ["compose c = p * 2..", () => compose.repeatRange("c", p, { min: 2 })],
  ["compose c = p | q", () => compose.choice("c", [p, q])],
  ["private compose c = p | q nonexclusive", () => compose.choice("c", [p, q], { nonexclusive: true, private: true })],
  ["compose d = p | q compose c = d >> p", () => compose.sequence("c", compose.choice("d", [p, q]), p)],
  ["pattern c { stage e { e.c -> ?x } once per ?x }", () => act("c").oncePer("x").build()],
])("Code makes the same data as: %s", (text, build) => {
  expect(build()).toStrictEqual(parse(`${PARTS} ${text}`).patterns.at(-1));
});

test("A composition carries its importance and metadata", () => {
  expect(compose.repeat("c", p, 2, { importance: 3, meta: { genre: "noir" } })).toMatchObject({
    importance: 3,
    metadata: { genre: "noir" },
  });
});

test.each([
  [() => compose.sequence("c", p, q, { share: ["x"] }), 'not "share"'],
  [() => compose.sequence("c", p, q, { sharing: ["nobody"] }), "nobody"],
  [() => compose.sequence(p, q), "name must be a string"],
  [() => compose.repeat("c", p, 1.5), "1.5"],
  [() => compose.choice("c", p, q), "compose.choice"],
  [() => compose.choice("c", [p, q], { nonexclusive: "yes" }), "nonexclusive must be"],
  [() => act("p").oncePer(), "at least one variable"],
  [() => act("p").oncePer("nobody").build(), "nobody"],
])("Misuse %# is refused by name", (build, message) => {
  expect(build).toThrow(message);
});

test("The engine takes a pattern wherever it selects one by name", () => {
  const [engine, graph, heard] = [new SiftEngine(), new MemoryGraph(), []];
  engine.register(p);
  expect(() => engine.evaluate(graph, { pattern: q })).toThrow('no pattern named "q"');
  engine.register(q);
  engine.on({ type: "completed", pattern: q }, ({ match }) => heard.push(match));
  engine.attach(graph);
  graph.addEvent({ time: 1, p: 1, q: ref("ann") });
  expect(heard.map(({ pattern }) => pattern)).toEqual(["q"]);
  expect(engine.evaluate(graph, { pattern: q })).toEqual(heard);
  expect(engine.whyNot(graph, q, { given: { x: 1 } })).toEqual(engine.whyNot(graph, "q", { given: { x: 1 } }));
});
