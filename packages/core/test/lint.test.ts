import { MemoryGraph } from "@siftline/adapter-memory";
import { ALLEN_RELATIONS, lint, ref } from "@siftline/core";
import { parse } from "@siftline/dsl";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { allenGap, allenRelation } from "../src/model/interval.ts";
import { act, CountingGraph, engineWith, REPLY } from "./support.ts";

const warnings = (body, graph?) => lint(parse(`pattern p { ${body} }`).patterns[0], graph);
const never = (body) => warnings(body).filter(({ kind }) => kind === "never-matches");
const [A, B, C] = ["a", "b", "c"].map((name) => `stage ${name} { ${name}.${name} -> ?v }`);

describe("A pattern that can never match", () => {
  it.each([
    [`${A} ${B} temporal b before a`, "`b before a` contradicts the order of the stages"],
    [`${A} ${B} temporal a during b`, "the order of the stages"],
    [`${A} ${B} temporal a before b temporal a meets b`, "`a meets b` contradicts `a before b`"],
    [`${A} ${B} temporal a meets b gap 1..`, "cannot have such a gap"],
    [`${A} ${B} temporal a before b deadline 0`, "`deadline 0`"],
    [`${A} ${B} ${C} temporal a before b gap 3.. temporal b before c gap 3.. deadline 5`, "`deadline 5`"],
    [`concurrent { ${A} ${B} ${C} } temporal a before b temporal b overlaps c temporal c meets a`, "contradicts"],
    ["stage a { a.x = 1  ! a.x = 1 }", "`! a.x = 1` contradicts `a.x = 1`"],
    ["stage a { a.x = 5  ! a.x > 3 }", "contradicts"],
    ["stage a { a.x > 5  ! ever a.x -> ?any }", "contradicts"],
    [`${A} where ?v != ?v`, "is never true"],
    [`${A} where ?v > 5 ${B} where 3 > ?v`, "contradicts `where ?v > 5`"],
  ])("is told from %s", (body, reason) => {
    expect(never(body).map(({ message }) => message)).toEqual([expect.stringContaining(reason)]);
  });

  it.each([
    `${A} ${B} temporal a equals b deadline 0`,
    `${A} ${B} temporal b starts a`,
    `concurrent { ${A} ${B} } temporal b before a`,
    `${A} ${B} ${C} temporal a before b gap 0.1.. temporal b before c gap 0.2.. deadline 0.3`,
    "stage a { a.x = 1  a.x = 2 }",
    "stage a { a.t = 1  ever a.x = 1  ! a.x = 1 }",
    `${A} where ?v >= 5 where ?v <= 5`,
    `${A} unless after a { m.x = 1  ! m.x = 1 }`,
  ])("is not told from %s", (body) => {
    expect(never(body)).toEqual([]);
  });

  it("is never one whose constraints were read off a story that matches", () => {
    const span = fc.record({ start: fc.nat(4), length: fc.nat(3) });
    const story = fc.tuple(fc.array(span, { minLength: 3, maxLength: 3 }), fc.constantFrom(1, 0.1, 1 / 3), fc.nat(2));
    const property = fc.property(story, ([spans, unit, grouping]) => {
      const [a, b, c] = spans
        .sort((x, y) => x.start - y.start)
        .map(({ start, length }, order) => ({ start: start * unit, end: (start + length) * unit, order }));
      const intervals = Object.entries({ a, b, c });
      const temporal = intervals.flatMap(([left, x]) =>
        intervals
          .filter(([right]) => right !== left)
          .map(
            ([right, y]) => `temporal ${left} ${allenRelation(x, y)} ${right} gap ${allenGap(x, y)}..${allenGap(x, y)}`,
          ),
      );
      const steps = [`${A} ${B} ${C}`, `${A} concurrent { ${C} ${B} }`, `concurrent { ${C} ${B} ${A} }`][grouping];
      const body = `${steps} ${temporal.join(" ")} deadline ${c.start - a.start}`;
      const graph = new MemoryGraph();
      for (const [name, interval] of intervals) graph.addEdge({ source: name, label: name, value: 1, ...interval });
      expect(engineWith(`pattern p { ${body} }`).evaluate(graph)).toHaveLength(1);
      expect(never(body)).toEqual([]);
    });
    fc.assert(property, { seed: 4, numRuns: 100 });
  });

  it("is exactly one whose relations no three intervals have", () => {
    const times = [0, 1, 2, 3, 4, 5];
    const all = times.flatMap((start) => times.slice(start).map((end) => ({ start, end })));
    const possible = new Set();
    for (const a of all)
      for (const b of all)
        for (const c of all) possible.add(`${allenRelation(a, b)} ${allenRelation(b, c)} ${allenRelation(a, c)}`);
    const relation = fc.constantFrom(...ALLEN_RELATIONS);
    const property = fc.property(relation, relation, relation, (ab, bc, ac) => {
      const body = `concurrent { ${A} ${B} ${C} } temporal a ${ab} b temporal b ${bc} c temporal a ${ac} c`;
      expect(never(body).length === 0).toBe(possible.has(`${ab} ${bc} ${ac}`));
    });
    fc.assert(property, { seed: 4, numRuns: 400 });
  });

  it("has no match, whatever its clauses and rules", () => {
    const op = fc.constantFrom("=", "!=", "<", "<=", ">", ">=");
    const term = fc.constantFrom("1", "2", '"1"', "?v", "?w");
    const test = fc.oneof(
      fc.constantFrom("-> ?v", "-> ?u", "in [1, 2]", "in 2..3"),
      fc.tuple(op, term).map((words) => words.join(" ")),
    );
    const clause = fc.tuple(fc.constantFrom("", "!", "ever", "! ever"), test).map(([mode, t]) => `${mode} a.x ${t}`);
    const rule = fc.tuple(term, op, term).map((words) => `where ${words.join(" ")}`);
    const graph = new MemoryGraph();
    const values = [0, 1, 1.5, 2, 3, "1"];
    for (let subset = 0; subset < 2 ** values.length; subset++) {
      for (const [bit, value] of values.entries()) {
        graph.addEdge({ source: `e${subset}`, label: "t", value, start: 2 });
        if (subset & (1 << bit)) graph.addEdge({ source: `e${subset}`, label: "x", value, start: 2 });
        else if (subset % 2) graph.addEdge({ source: `e${subset}`, label: "x", value, start: 0, end: 1 });
      }
    }
    let told = 0;
    const property = fc.property(fc.array(clause, { maxLength: 3 }), fc.array(rule, { maxLength: 2 }), (cs, rs) => {
      const body = `stage a { a.t -> ?v  a.t -> ?w  ${cs.join("  ")} } ${rs.join(" ")}`;
      if (never(body).length === 0) return;
      told++;
      expect(engineWith(`pattern p { ${body} }`).evaluate(graph)).toEqual([]);
    });
    fc.assert(property, { seed: 4, numRuns: 150 });
    expect(told).toBeGreaterThan(30);
  });
});

it("Stages must share a variable, directly or through others", () => {
  expect(warnings(`${A} stage b { b.x -> ?w } stage c { c.x -> ?v  c.y -> ?w }`)).toEqual([]);
  expect(warnings(`${A} stage b { b.cause -> ?a }`)).toEqual([]);
  expect(warnings(`${A} stage b { b.x -> ?w } ${C}`)).toMatchObject([
    { kind: "unconnected", pattern: "p", path: ["steps", 1] },
  ]);
});

it("A composition has the warnings of its parts, once, and its own", () => {
  const { patterns } = parse(`pattern bad { ${A} where 1 > 2 } pattern good { ${A} }
    compose twice = bad >> bad  compose either = bad | good`);
  const found = patterns.slice(2).map((pattern) => lint(pattern).map(({ pattern, kind }) => `${pattern} ${kind}`));
  expect(found).toEqual([["bad never-matches", "twice never-matches", "twice unconnected"], ["bad never-matches"]]);
});

it.each([
  ['a.tpye = "ask"', "unknown-label", 'did you mean "type"?'],
  ['a.type = "aks"', "unknown-value", 'did you mean "ask"?'],
  ['a.type in ["ask", "Ask"]', "unknown-value", 'did you mean "ask"?'],
  ['a.actor = "ann"', "wrong-kind", "did you mean `-> ann`?"],
  ["a.type -> ask", "wrong-kind", 'did you mean `= "ask"`?'],
  ["a.room = 7", "wrong-kind", 'did you mean `= "7"`?'],
  ["a.room in 1..9", "wrong-kind", "holds no numbers"],
  ["a.room -> ?r  ?r.type -> ?t", "wrong-kind", "so ?r has no edges"],
  ["a.room -> ?r  a.actor -> ?r", "wrong-kind", "never agree"],
  ["a.actor -> ?who  who.type -> ?t", "unknown-value", "did you mean ?who?"],
])("A graph shows what is wrong with %s", (clauses, kind, text) => {
  const graph = new MemoryGraph();
  graph.addEvent({ time: 1, type: "ask", actor: ref("ann"), room: "7" });
  expect(warnings(`stage a { ${clauses} }`, graph)).toMatchObject([{ kind, message: expect.stringContaining(text) }]);
});

it("whyNot has the warnings as hints, unless the pattern matches", () => {
  const graph = new MemoryGraph();
  const engine = engineWith(REPLY);
  for (const event of [act(0, "quit"), act(1, "ask"), act(2, "answr")]) graph.addEvent(event);
  const { hints } = engine.whyNot(graph, "reply");
  expect(hints).toEqual(lint(engine.patterns()[0], graph));
  expect(hints[0].message).toContain('did you mean "answr"?');
  graph.addEvent(act(3, "answer"));
  expect(engine.whyNot(graph, "reply").hints).toEqual([]);
});

it("History is not read when all that a pattern names occurs", () => {
  const graph = new CountingGraph();
  for (let time = 0; time < 900; time++) graph.addEvent(act(time, ["ask", "answer", "quit"][time % 3]));
  graph.handedOut = 0;
  expect(lint(parse(REPLY).patterns[0], graph)).toEqual([]);
  expect(graph.handedOut).toBeLessThan(30);
});
