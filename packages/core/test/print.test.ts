import { parse } from "@siftline/dsl";
import fc from "fast-check";
import { expect, test } from "vitest";
import { OPERATORS } from "../src/pattern/pattern.ts";
import { formatClause, formatExpression, formatName, formatRule } from "../src/pattern/print.ts";

const ANCHORS = new Set(["a"]);
const stageWith = (text) => parse(`pattern p { stage a { a.x -> ?x  a.y -> ?y  ${text} } }`).patterns[0].steps[0];

test.each([
  'a.type = "harm"',
  'a.text = "?x \\"said\\"\\n"',
  "a.place -> inn",
  "a.actor != ?x",
  "a.actor = ?x",
  "town.open = true",
  "ever ?x.friend -> ?y",
  "! ever ?x.`hat size` >= -7.5",
  'a.tag in ["x", 2, false]',
  "a.n in -1..2.5",
  "ever.owner -> true",
  "ever let.owner != `inn`",
])("The clause %s prints as it was written", (text) => {
  expect(formatClause(stageWith(text).clauses[2], ANCHORS)).toBe(text);
});

test.each([
  "where ?x != ?y",
  "where ?x != `true`",
  "where rivals(?x, 2)",
  "where ! rivals(?x, ?y)",
  "let z = ?x / ?y + 1",
  "let z = (?x + 1) * ?y",
  "let z = ?x - ?y - -1",
  "let z = ?x + (?y + 1)",
])("The rule %s prints as it was written", (text) => {
  expect(formatRule(stageWith(text).rules[0])).toBe(text);
});

test("An anchor outside the scope prints as a variable", () => {
  expect(formatClause(stageWith("").clauses[0])).toBe("?a.x -> ?x");
});

test("Only awkward names go in backticks, with their control characters escaped", () => {
  expect(["Éowyn_2", "2nd", "a.b", "a`b\\", "\u001b[2J"].map(formatName)).toEqual([
    "Éowyn_2",
    "`2nd`",
    "`a.b`",
    "`a\\`b\\\\`",
    "`\\u001b[2J`",
  ]);
});

test("Any name parses back from its printed form", () => {
  const names = fc.oneof(
    fc.string({ unit: "binary", minLength: 1 }),
    fc.string({ unit: fc.constantFrom(...'`\\"un0 .\né'), minLength: 1 }),
  );
  fc.assert(
    fc.property(names, (name) => {
      expect(stageWith(`a.${formatName(name)} = 1`).clauses[2].label).toBe(name);
    }),
    { seed: 1 },
  );
});

test("Any arithmetic parses back from its printed form", () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0);
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof({ maxDepth: 4 }, number, fc.constant({ variable: "x" }), tie("sum"), tie("sum")),
    sum: fc.record({ op: fc.constantFrom(...OPERATORS), left: tie("expression"), right: tie("expression") }),
  }));
  fc.assert(
    fc.property(expression, (value) => {
      expect(stageWith(`let z = ${formatExpression(value)}`).rules[0].value).toEqual(value);
    }),
    { seed: 1 },
  );
});
