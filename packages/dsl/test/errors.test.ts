import { SiftError } from "@siftline/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ParseError, parse } from "../src/index.ts";

function outcome(text) {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

const after = (items) => `pattern p { stage a { a.x -> ?x } stage b { b.x = 1 } ${items} }`;
const inside = (clauses) => `pattern p { stage a { ${clauses} } }`;

// § marks where the caret belongs.
test.each([
  ["§patern p {}", 'expected "pattern", "compose", "template" or "graph", found "patern"; did you mean "pattern"?'],
  ["pattern p { stage a { a.x = 1 §", 'expected a clause or "}", found the end of the text'],
  ["pattern p { stage a { a.x = 1 stage §b { b.x = 1 } }", 'or "}" before it'],
  ["pattern §p { }", "at least one stage"],
  ["pattern p { §where 1 = 1 }", "expected a stage first"],
  [`${after("")} pattern §p { stage a { a.x = 1 } }`, "already a pattern named p"],
  ["graph { @5..§3 e.x = 1 }", "cannot end at 3, before its start at 5"],
  ["graph { @§1e999 e.x = 1 }", "too large"],
  ["§/* open", "closing */"],
  [inside("a.x = §arrive"), "expected a string in quotes"],
  [inside("a.x = §“hi”"), "curly quote"],
  [inside('a.x = §"open'), 'closing "'],
  [inside('a.x = §"""open'), 'closing """'],
  [inside("a.§`open"), "closing `"],
  [inside('a.x = "a§\\q"'), "escapes"],
  [inside("a.x §\u200b= 1"), "U+200b"],
  [inside("a.x in [1 §2]"), 'expected "," or "]"'],
  [inside("a.x in §5..1"), "5..1 is empty"],
  [inside("§! a.x = 1"), "cannot have !"],
  [inside("a.x = 1  ever §?who.y = 1"), "stage a, clause 2: ?who is not bound"],
  [inside("a.x > §?y"), "?y is not bound"],
  [inside("a.x = 1  let v = 1  §a.y = 1"), "clauses go before"],
  [after("stage §a { a.x = 1 }"), "already a stage named a"],
  [after("where ?x + (2 * §?y) > 1"), "?y is not bound"],
  [after("let §x = 1"), "?x is bound already"],
  [after("unless between a §c { m.x = 1 }"), "no stage named c"],
  [after("unless after a within §-1 { m.x = 1 }"), "negative"],
  [after("§unless { }"), "at least one clause"],
  [after("temporal a §befor b"), "expected a relation (before, meets"],
  [after("temporal a before §c"), "no stage named c"],
  [after("temporal a before b gap §3..1"), "3..1 is empty"],
  [after("deadline §-1  stage c { c.x = ?z }"), "negative"],
  [after("deadline §5days"), 'expected a number, found "5days"'],
  [after("deadline 1 §deadline 2"), "has a deadline already"],
  [after("concurrent { stage c { c.x = 1 } stage d { d.x = 1  §c.y = 1 } }"), "another member"],
])("the fault in %s is located", (marked, reason) => {
  expect(outcome(marked.replace("§", ""))).toMatchObject({
    line: 1,
    column: marked.indexOf("§") + 1,
    reason: expect.stringContaining(reason),
  });
});

test("the message shows the line with a caret under the fault", () => {
  const error = outcome("\ufeffpattern p {\r\n\tstage a { a.名 ~ 1 }\r\n}");
  expect(error).toBeInstanceOf(SiftError);
  expect(error.code).toBe("syntax");
  expect(error.message.split("\n")).toEqual([
    'line 2, column 16: expected a test (->, =, !=, <, <=, >, >= or in), found "~"',
    "  2 |   stage a { a.名 ~ 1 }",
    "    |                  ^",
  ]);
});

test("the message is short and free of control characters, whatever the line holds", () => {
  const { message } = outcome(`${" ".repeat(5000)}\u001b[2J${"x".repeat(5000)}`);
  expect(message.length).toBeLessThan(500);
  expect(message).not.toContain("\u001b");
});

test.each(["(", "-", "1 + "])("an expression that repeats '%s' without end is refused", (piece) => {
  expect(outcome(after(`let v = ${piece.repeat(50_000)}1`)).reason).toContain("nested more than 100 deep");
});

test("what is not a string is refused", () => {
  expect(() => parse(new Uint8Array())).toThrow("must be a string");
});

test("a damaged file gives patterns or an error that points into the text", () => {
  const items = "where ! f ( ?x , 1 + 2 ) unless after a within 3 { m.x in [ 1 ] } temporal a before b gap 1 .. 2";
  const words = `${after(items)} graph { @ 1 # 2 .. 3 e.x = "s" now = 4 }`.split(" ");
  const edit = fc.tuple(fc.nat(words.length), fc.nat(2), fc.oneof(fc.constantFrom(...words), fc.string()));
  const property = fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
    const text = edits.reduce((all, [at, count, word]) => all.toSpliced(at, count, word), words).join(" ");
    const result = outcome(text);
    return result instanceof ParseError ? result.column <= text.length + 1 : result.patterns.every(Object.isFrozen);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
