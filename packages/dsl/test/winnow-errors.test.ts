import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ParseError, parseWinnow } from "../src/index.ts";

function faultsOf(text) {
  try {
    parseWinnow(text);
    return [];
  } catch (error) {
    if (error instanceof ParseError) return error.errors;
    throw error;
  }
}

const inEvent = (body) => `(pattern p (event ?e where ${body}))`;

describe("parseWinnow's errors", () => {
  // ^ marks where the caret belongs.
  it.each([
    [inEvent("a: b ^(or (f ?e) (g ?e))"), "(or …) cannot be translated"],
    [inEvent("a: b (not ^(not c: d))"), "(not …) cannot be translated"],
    [inEvent("a: b ^(not c: d, e: f)"), "of several conditions"],
    [inEvent("a: ?a ^(not= ?a 1 2)"), "two values at a time"],
    [inEvent("a: ?a ^(< ?a)"), "needs two values"],
    [inEvent("a: b ^(harms ?e ?who)"), "the rule harms cannot be translated: no attribute binds ?who"],
    [inEvent("a: ?a, ^?x.friend: ?a"), "nothing leads from the event to ?x"],
    [inEvent("^?attr: b"), "?attr cannot be translated"],
    [inEvent("a: ^?x.name"), "expected a value for a, found ?x.name"],
    [inEvent("a: b, ^c:"), "expected a value for c, found the closing )"],
    [inEvent("a: b (f ^(g ?e))"), "found (g …)"],
    [inEvent("a: ^[b"), "[ cannot be translated"],
    [inEvent("a: ^“big harm”"), "curly quote “"],
    [inEvent("a: ^'harm'"), "single quote"],
    [inEvent("a: b^\u200b"), "U+200b"],
    [inEvent("a: ^1e999"), "too large"],
    [inEvent('a: ^"\\q"'), "escapes"],
    [inEvent('a: ^"open'), 'closing "'],
    ['^"\\"', 'closing "'],
    ["(pattern p ^(event ?e where (not a: b)))", "no attribute of its own"],
    ["(pattern p (event ?a where x: 1 (not ^y: ?y)) (event ?b where y: ?y))", "not bound until the event ?b"],
    ["(pattern p (event ?a where x: 1) (event ?b where x: 1 ^(< ?a ?b)))", "ordering by the event ?a"],
    ["(pattern p (event ?a where x: 1) (unless-event between ?a ^?z where x: 2))", "no stage named z"],
    ["(pattern p (event ?a where x: 1) ^(event ?a where x: 2))", "already a stage named a"],
    ["(pattern p (event ^e where x: 1))", "expected the event's ?variable"],
    ["(pattern p (event ?e ^x: 1))", "expected where"],
    ["(pattern p ^(maybe-event ?e))", "found (maybe-event …)"],
    ["(pattern ^p)", "at least one stage"],
    ["^(defrule r)", "found (defrule …)"],
    ["^(pattern p (event ?e where a: b)", "closing )"],
    [`${inEvent("a: b")}^)`, "closes nothing"],
    [`${inEvent("a: b")} (pattern ^p (event ?e where a: b))`, "already a pattern named p"],
    [`${"(".repeat(32)}^${"(".repeat(100)}`, "more than 32 deep"],
  ])("refuses %s", (marked, reason) => {
    expect(faultsOf(marked.replace("^", ""))).toMatchObject([
      { line: 1, column: marked.indexOf("^") + 1, reason: expect.stringContaining(reason) },
    ]);
  });

  it("reports every fault in one pass, even past a missing bracket", () => {
    const lines = [
      "(pattern a (event ?e where x: 1)",
      "(pattern b (event ?e where x: “1”))",
      "(pattern c (event ?e where x: 1 (or))",
      "  (event ?f where (and)))",
      "(pattern d (event ?e where x: 1 (f ?y)))",
    ];
    expect(faultsOf(lines.join("\r\n")).map(({ line }) => line)).toEqual([1, 2, 3, 4, 5]);
  });

  it("refuses what is too large, and what is no text", () => {
    expect(faultsOf(inEvent("a: b ".repeat(20_000)))[0].reason).toContain("more than 1024 items");
    expect(faultsOf(inEvent("a: b ".repeat(257)))[0].reason).toContain("the limit is 256");
    expect(faultsOf(`(pattern p ${"(event ?e where a: b)".repeat(257)})`)[0].reason).toContain("the limit is 256");
    expect(faultsOf(")".repeat(200_000)).length).toBeLessThan(200);
    expect(faultsOf(" ".repeat(50_000_000))[0].reason).toContain("limit");
    expect(() => parseWinnow(new Uint8Array())).toThrow("parseWinnow: the text must be a string");
  });

  it("gives patterns or located errors for any text", () => {
    const sound = `( pattern p ( event ?a where t: x, n: ?n ?n.k: "s" ( not u: 1 ) ( < ?n 2 ) )
      ( event ?b where ( not ( f ?a ) ) t: true ) ( unless-event ?m between ?a ?b where n: ?n ) )`.split(" ");
    const piece = fc.oneof(
      fc.constantFrom(...sound),
      fc.constantFrom("", "?", "?.", "?a.", '"', "\\", ";", "\r", "“", "'", "[", "\ud800", "__proto__", "not=", "()"),
      fc.string({ unit: "binary", maxLength: 3 }),
    );
    const edits = fc.array(fc.tuple(fc.nat(sound.length - 1), piece), { maxLength: 5 });
    const outcomes = new Set();
    const property = fc.property(edits, (changes) => {
      const text = changes.reduce((words, [at, word]) => words.with(at, word), sound).join(" ");
      const faults = faultsOf(text);
      outcomes.add(faults.length > 0);
      for (const { line, column } of faults) {
        expect(column).toBeLessThanOrEqual(Array.from(text.split(/\r\n?|\n/)[line - 1]).length + 1);
      }
    });
    fc.assert(property, { seed: 4, numRuns: 4000 });
    expect(outcomes.size).toBe(2);
  });
});
