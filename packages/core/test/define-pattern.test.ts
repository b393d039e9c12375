import { describe, expect, test } from "vitest";
import { definePattern, PATTERN_LIMITS, PatternError, patternSchema, SiftError } from "../src/index.ts";

const v = (variable) => ({ variable });
const clause = (source, test, more = {}) => ({ source, label: "x", test, negated: false, ever: false, ...more });
const binds = (source, variable, more = {}) => clause(v(source), { kind: "bind", variable }, more);
const equals = (source, to, more = {}) => clause(v(source), { kind: "compare", op: "=", to }, more);
const stage = (anchor, clauses = [equals(anchor, 1)], rules = []) => ({ kind: "stage", anchor, clauses, rules });
const group = (stages, rules = []) => ({ kind: "concurrent", stages, rules });
const lets = (variable, value) => ({ kind: "let", variable, value });
const unless = (more) => ({
  window: { kind: "throughout" },
  anchor: "m",
  clauses: [equals("m", 1)],
  rules: [],
  ...more,
});
const many = (length, make) => Array.from({ length }, (_, index) => make(`s${index}`));
const sum = (depth) => many(depth, () => 1).reduce((left, right) => ({ op: "+", left, right }), 1);
const computing = (value) => ({ steps: [stage("a", undefined, [lets("n", value)])] });
const negated = { negated: true };

function data(more = {}) {
  const header = { version: 1, kind: "staged", name: "p", private: false, importance: 1, metadata: {} };
  return { ...header, steps: [stage("a"), stage("b")], unless: [], temporal: [], advanceInPlace: false, ...more };
}

function refusal(input) {
  try {
    definePattern(input);
  } catch (error) {
    if (error instanceof PatternError) return error;
    throw error;
  }
  throw new Error("the pattern was accepted");
}

describe("a valid pattern", () => {
  test("comes back as a deeply frozen copy, and the input stays free", () => {
    const input = data();
    const pattern = definePattern(input);
    expect(pattern).toEqual(input);
    expect(Object.isFrozen(pattern.steps[0].clauses[0].test)).toBe(true);
    expect([input, input.metadata, input.steps[0].clauses[0].source].some(Object.isFrozen)).toBe(false);
  });

  test("is not copied a second time", () => {
    const pattern = definePattern(data());
    expect(definePattern(pattern)).toBe(pattern);
  });

  test("keeps metadata keys that JavaScript reserves", () => {
    const json = '{"__proto__":"a","constructor":"b"}';
    const { metadata } = definePattern(data({ metadata: JSON.parse(json) }));
    expect(JSON.stringify(metadata)).toBe(json);
    expect(Object.isFrozen(metadata)).toBe(true);
  });

  test("holds no negative zero, which JSON would lose", () => {
    expect(definePattern(data({ deadline: -0 })).deadline).toBe(0);
  });

  test.each([
    ["an anchor that an earlier stage bound", { steps: [stage("a", [binds("a", "b")]), stage("b")] }],
    [
      "a trigger on a named node",
      { steps: [stage("a", [clause({ node: "world" }, { kind: "bind", variable: "x" })])] },
    ],
    ["an unbound variable in a negated clause", { steps: [stage("a", [equals("a", 1), binds("a", "x", negated)])] }],
    ["a group rule that sees all members", { steps: [group([stage("a"), stage("b")], [lets("n", v("b"))])] }],
    ["an unless block triggered by a variable", { unless: [unless({ anchor: undefined, clauses: [equals("b", 1)] })] }],
    ["an expression at the depth limit", computing(sum(PATTERN_LIMITS.expressionDepth))],
    ["as many stages as the limit", { steps: many(PATTERN_LIMITS.stages, stage) }],
  ])("may have %s", (_, more) => {
    expect(definePattern(data(more))).toEqual(data(more));
  });
});

describe("a pattern is refused", () => {
  const binder = stage("a", [binds("a", "x")]);
  const between = (from, to) => [unless({ window: { kind: "between", from, to } })];
  const onNode = [clause({ node: "n" }, { kind: "bind", variable: "x" })];

  test.each([
    ["pattern p: it needs at least one stage", { steps: [] }],
    ["stage a: it needs at least one clause", { steps: [stage("a", [])] }],
    ["unless block 1: it needs at least one clause", { unless: [unless({ clauses: [] })] }],
    ["step 1: a concurrent group needs at least one stage", { steps: [group([])] }],
    ["already a stage named a", { steps: [stage("a"), group([stage("a")])] }],
    ["no stage named c (stages: a, b)", { unless: between("a", "c") }],
    ["b to be in an earlier step than a", { unless: between("b", "a") }],
    ["a to be in an earlier step than b", { steps: [group([stage("a"), stage("b")])], unless: between("a", "b") }],
    ["cannot have !", { steps: [stage("a", [equals("a", 1, negated)])] }],
    ["cannot have ever", { unless: [unless({ clauses: [equals("m", 1, { ever: true })] })] }],
    ["stage a, clause 1: ?x is not bound", { steps: [stage("a", [binds("x", "x")])] }],
    ["clause 1: ?x is not bound", { steps: [stage("a", [equals("a", v("x")), binds("a", "x")])] }],
    ["clause 3: ?x is not", { steps: [stage("a", [equals("a", 1), binds("a", "x", negated), equals("x", 1)])] }],
    ["rule 1: ?n is not bound", computing({ op: "*", left: 2, right: v("n") })],
    ["?a is bound already", { steps: [stage("a", undefined, [lets("a", 1)])] }],
    ["unless block 2, clause 1: ?m is not bound", { unless: [unless(), unless({ anchor: undefined })] }],
    ["?x is bound only by another member", { steps: [group([binder, stage("b", [equals("b", v("x"))])])] }],
    [
      "clause 2: ?x is bound only",
      { steps: [group([stage("b", [equals("b", 1), binds("b", "x", negated)]), binder])] },
    ],
    ["?x is bound by another member", { steps: [group([stage("b", undefined, [lets("x", 1)]), binder])] }],
    ["source must be a variable of the pattern", { unless: [unless({ anchor: undefined, clauses: onNode })] }],
    ["source must be the block's anchor, m", { unless: [unless({ clauses: [equals("a", 1)] })] }],
    ["deadline cannot be negative", { deadline: -1 }],
    ["within cannot be negative", { unless: [unless({ window: { kind: "after", from: "a", within: -1 } })] }],
    ["2..1 is empty", { steps: [stage("a", [clause(v("a"), { kind: "range", low: 2, high: 1 })])] }],
    ["5..3 is empty", { temporal: [{ left: "a", relation: "before", right: "b", gap: { low: 5, high: 3 } }] }],
    ["relates a to itself", { temporal: [{ left: "a", relation: "before", right: "a" }] }],
    ["257 stages; the limit is 256", { steps: many(257, stage) }],
    ["13 stages in one group", { steps: [group(many(13, stage))] }],
    [
      "257 clauses and rules",
      {
        steps: [
          stage(
            "a",
            many(256, (name) => binds("a", name)),
            [lets("n", 1)],
          ),
        ],
      },
    ],
    ["257 unless blocks", { unless: many(257, () => unless()) }],
    ["rule 1: value is nested more than 100 deep", computing(sum(101))],
    ["value must be a value, {variable} or {op, left, right}", computing(null)],
    ["version must be 1, not 2", { version: 2 }],
    ["importance must be a finite number, not NaN", { importance: Number.NaN }],
    ["stage a: rules is missing: it must be a list", { steps: [{ ...stage("a"), rules: undefined }] }],
    ['it has the unknown key "dedline"', { dedline: 3 }],
    ['it has the unknown key "__proto__"', JSON.parse('{"__proto__":{}}')],
    ['step 1: kind must name its kind: one of "stage", "concurrent"', { steps: [{ kind: "phase" }] }],
    ["metadata must be an object whose values are strings", { metadata: { a: 1 } }],
  ])("with the message: %s", (message, more) => {
    expect(refusal(data(more)).problems.map((problem) => problem.message)).toEqual([expect.stringContaining(message)]);
  });

  test("with all its problems and their paths", () => {
    const error = refusal(data({ steps: [stage("a", [equals("a", v("x"))])], deadline: -1 }));
    expect(error).toBeInstanceOf(SiftError);
    expect(error.code).toBe("invalid-pattern");
    expect(error.problems.map(({ path }) => path)).toEqual([["steps", 0, "clauses", 0, "test", "to"], ["deadline"]]);
    expect(error.message.split("\n")).toHaveLength(2);
  });

  test.each([null, undefined, 7, "p", []])("when it is %j", (input) => {
    expect(refusal(input).message).toContain("must be an object");
    expect(patternSchema.safeParse(input).success).toBe(false);
  });

  test("without overflowing the stack on a very deep or circular expression", () => {
    const circle = { op: "+", left: 1, right: 1 };
    Object.assign(circle, { left: circle, right: circle });
    for (const value of [sum(200_000), circle]) expect(refusal(data(computing(value))).message).toContain("100 deep");
  });

  test("without control characters in the message", () => {
    expect(refusal(data({ name: "\u001b[2J", steps: [] })).message).toContain("pattern \\u001b[2J:");
  });
});
