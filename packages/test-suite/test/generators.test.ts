import { ALLEN_RELATIONS, type Pattern } from "@siftline/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { referenceMatches } from "../src/reference/reference-matches.ts";
import { composedCases, stagedCases } from "./support/random-cases.ts";
import { functions } from "./support/random-patterns.ts";

// Agreeing that nothing matches would prove little, so these tests count the random patterns that do match.
const samples = fc.sample(stagedCases, { numRuns: 700, seed: 1 }).flatMap((each) =>
  each.patterns().map((pattern, index) => {
    const countWith = (changes: Partial<Pattern>) =>
      referenceMatches({ ...pattern, ...changes }, each.edges, { functions }).length;
    return { text: each.texts[index]!, count: countWith({}), countWith };
  }),
);
const matching = samples.filter(({ count }) => count > 0);

test("at least a third of the random patterns match", () => {
  expect(matching.length / samples.length).toBeGreaterThan(1 / 3);
});

test.each(
  Object.entries({
    "a join between stages": /stage a .*-> \?p.*\n.*stage b .*-> \?p/,
    ever: /ever /,
    "a negated condition": /! \S+\./,
    "a named node as source": /(world|ann|bo)\./,
    "a trigger on a bound node": /stage . \{ \?/,
    "a trigger that compares with a variable": /stage . \{ \S+ [!<>=]+ \?/,
    "a condition that compares with a variable": /stage .* {2}\S+\.\S+ [!<>=]+ \?/,
    "a condition that binds from an earlier stage's node": /stage a .*-> \?p.*\n.*stage b .* \?p\.\w+ -> \?/,
    "a list": / in \[/,
    "a range": / in \d/,
    let: /let /,
    where: /where \?/,
    "a host function": /(even|alike)\(/,
    "a group first": /\{\n {2}concurrent.*\n {2}stage/,
    "a group in the middle": /stage.*\n {2}concurrent.*\n {2}stage/,
    "a group last": /stage.*\n {2}concurrent.*\n(?! {2}stage)/,
    "a group alone": /\{\n {2}concurrent.*\n(?! {2}stage)/,
    "a gap": /gap /,
  }),
)("some matching patterns have %s", (_, feature) => {
  expect(matching.filter(({ text }) => feature.test(text)).length).toBeGreaterThanOrEqual(5);
});

test.each([
  ["unless between", /unless between/, { unless: [] }],
  ["unless", /unless \{/, { unless: [] }],
  ["unless after", /unless after . \{/, { unless: [] }],
  ["unless within", /within/, { unless: [] }],
  ["temporal", /temporal/, { temporal: [] }],
  ["deadline", /deadline/, { deadline: undefined }],
  ["advance_in_place", /advance_in_place/, { advanceInPlace: false }],
])("%s often rules out some matches and leaves others", (_, feature, without) => {
  const decisive = matching.filter(({ text, count, countWith }) => feature.test(text) && countWith(without) > count);
  expect(decisive.length).toBeGreaterThanOrEqual(15);
});

test.each(ALLEN_RELATIONS)("some matching pattern has the relation %s", (relation) => {
  expect(matching.some(({ text }) => new RegExp(`temporal . ${relation} `).test(text))).toBe(true);
});

const composed = fc.sample(composedCases, { numRuns: 200, seed: 1 }).flatMap((each) =>
  each.patterns().map((pattern) => {
    let hasTie = false;
    const breakTie = (ties) => {
      hasTie = true;
      return ties[0];
    };
    const count = referenceMatches(pattern, each.edges, { functions, breakTie }).length;
    return { pattern, count, hasTie };
  }),
);
const composedMatching = composed.filter(({ count }) => count > 0);
const depthOf = (pattern: Pattern) => (pattern.kind === "staged" ? 0 : 1 + Math.max(...pattern.parts.map(depthOf)));
const KINDS = ["sequence", "repeat", "repeatRange", "choice"];

test("most random compositions match, some three deep and some through a tie of once per", () => {
  expect(composedMatching.length / composed.length).toBeGreaterThan(0.6);
  expect(composedMatching.filter(({ pattern }) => depthOf(pattern) === 3).length).toBeGreaterThanOrEqual(10);
  expect(composedMatching.filter(({ hasTie }) => hasTie).length).toBeGreaterThanOrEqual(10);
});

test.each(KINDS)("some matching %s has each kind of composition as a part", (kind) => {
  const parts = composedMatching.flatMap(({ pattern }) => (pattern.kind === kind ? pattern.parts : []));
  expect(new Set(parts.map((part) => part.kind))).toEqual(new Set(["staged", ...KINDS]));
});
