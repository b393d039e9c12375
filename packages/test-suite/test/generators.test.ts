import { ALLEN_RELATIONS, type Pattern } from "@siftline/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { referenceMatches } from "../src/reference/reference-matches.ts";
import { randomCases } from "./support/random-cases.ts";
import { functions } from "./support/random-patterns.ts";

// Agreeing that nothing matches would prove little, so these tests count the random patterns that do match.
const samples = fc.sample(randomCases, { numRuns: 700, seed: 1 }).flatMap((each) =>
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
