import { describe, expect, it } from "vitest";
import { parse, parseWinnow } from "../src/index.ts";

const event = (body) => parseWinnow(`(pattern p (event ?e where ${body}))`).patterns;
const stage = (body) => parse(`pattern p { stage e { ${body} } }`).patterns;

describe("parseWinnow", () => {
  it("translates events and unless-events to stages and unless blocks", () => {
    const winnow = `; the classic
      (pattern break-hospitality
        (event ?e1 where eventType: enterTown, actor: ?the-guest)
        (event ?e2 where eventType: welcome, actor: ?host, target: ?the-guest, ?host.value: communalism)
        (unless-event ?m between ?e1 ?e2 where eventType: leaveTown, actor: ?the-guest)
        (unless-event ?m where (not= ?who ?host) victim: ?who))
      (pattern other (event ?e where a: b))`;
    const sift = `pattern \`break-hospitality\` {
        stage e1 { e1.eventType = "enterTown"  e1.actor -> ?\`the-guest\` }
        stage e2 { e2.eventType = "welcome"  e2.actor -> ?host  e2.target -> ?\`the-guest\`  ?host.value = "communalism" }
        unless between e1 e2 { m.eventType = "leaveTown"  m.actor -> ?\`the-guest\` }
        unless { m.victim -> ?who  where ?who != ?host }
      }
      pattern other { stage e { e.a = "b" } }`;
    expect(parseWinnow(winnow).patterns).toEqual(parse(sift).patterns);
  });

  it.each([
    ['a: 7, b: -1.5, c: true, d: "7", e: 7th', 'e.a = 7  e.b = -1.5  e.c = true  e.d = "7"  e.e = "7th"'],
    [String.raw`:a "x; (y): \"z\"" "b c" it's`, String.raw`e.a = "x; (y): \"z\""  e.${"`b c`"} = "it's"`],
    ["where: not, pattern: __proto__", 'e.where = "not"  e.pattern = "__proto__"'],
    ["(not tag: major) a: b", 'e.a = "b"  ! e.tag = "major"'],
    ["(not target: ?x) a: b, actor: ?x", 'e.a = "b"  e.actor -> ?x  ! e.target -> ?x'],
    ["a: b (not target: ?any)", 'e.a = "b"  ! e.target -> ?any'],
    ["?y.pos.x: 1, ?x.friend: ?y, ?e.actor: ?x", "e.actor -> ?x  ?x.friend -> ?y  ?y.pos.x = 1"],
    ["(not ?x.trait: shy) actor: ?x", 'e.actor -> ?x  ! ?x.trait = "shy"'],
    ["(f ?x hi) (not (g ?e)) a: ?x", 'e.a -> ?x  where f(?x, "hi")  where ! g(?e)'],
    ["a: ?a, b: ?b (= ?a ?b) (not (< ?a ?b))", "e.a -> ?a  e.b -> ?b  where ?a = ?b  where ?a >= ?b"],
    ["a: ?a (not (not= ?a 1)) (not (>= ?a 2))", "e.a -> ?a  where ?a = 1  where ?a < 2"],
    ["a: ?a (< 1 ?a 9)", "e.a -> ?a  where 1 < ?a  where ?a < 9"],
    ["種類: 到着, кто: ?гость", 'e.種類 = "到着"  e.кто -> ?гость'],
  ])("reads %s", (winnow, sift) => expect(event(winnow)).toEqual(stage(sift)));

  it("moves a rule to the event that binds its last variable", () => {
    expect(parseWinnow("(pattern p (event ?a where x: ?x (< ?x ?y)) (event ?b where y: ?y))").patterns).toEqual(
      parse("pattern p { stage a { a.x -> ?x } stage b { b.y -> ?y } where ?x < ?y }").patterns,
    );
  });

  it("gives an unless-event with no variable an anchor of its own", () => {
    const text = "(pattern p (event ?a where x: 1) (event ?b where x: 2) (unless-event between ?a ?b where x: 3))";
    expect(parseWinnow(text).patterns).toEqual(
      parse(`pattern p { stage a { a.x = 1 } stage b { b.x = 2 } unless between a b { \`unless event\`.x = 3 } }`)
        .patterns,
    );
  });

  it("locates a clause where it was written, though it has been moved", () => {
    const file = parseWinnow("(pattern p (event ?e where\n  ?x.trait: shy\n  actor: ?x))");
    expect(file.locate("p", ["steps", 0, "clauses", 1])).toEqual({ line: 2, column: 3 });
  });

  it("accepts a byte order mark, CRLF, and a file of nothing but comments", () => {
    expect(parseWinnow("\ufeff(pattern p ; why\r\n (event ?e where\r\n a: 1))\r\n").patterns).toEqual(stage("e.a = 1"));
    expect(parseWinnow("; nothing")).toMatchObject({ patterns: [], edges: [] });
  });
});
