import { variablesOf } from "@siftline/core";
import { expect, test } from "vitest";
import { parse } from "../src/index.ts";

const PARTS = ["p", "q", "r"].map((name) => `pattern ${name} { stage e { e.${name} -> ?c  e.to -> ?t } }`).join("\n");
const composed = (expression) => parse(`compose all = ${expression}\n${PARTS}`).patterns[0];
const shape = ({ kind, name, parts, sharing }) =>
  parts ? `${kind}[${sharing ?? ""}](${parts.map(shape).join(" ")})` : name;

test.each([
  ["p >> q >> r sharing(c)", "sequence[c](sequence[c](p q) r)"],
  ["p | q >> r * 2", "choice[](p sequence[](q repeat[](r)))"],
  ["(p | q) >> r sharing(?c)", "sequence[c](choice[](p q) r)"],
  ["(p >> q sharing(t)) * 2.. sharing(c)", "repeatRange[c](sequence[c,t](p q))"],
  ["p * 2 | q nonexclusive sharing(c)", "choice[](repeat[c](p) q)"],
  ["(compose own = p >> q sharing(c, t)) * 2 sharing(c)", "repeat[c](sequence[c,t](p q))"],
])("%s groups and shares as %s", (expression, expected) => {
  expect(shape(composed(expression))).toBe(expected);
});

test("anonymous alternatives get distinct names that say what they are", () => {
  const { parts } = composed("p >> q | (p >> q sharing(c)) | p * 3 | p * 3.. | p * 3..5 | (q | r)");
  expect(parts.map(({ name }) => name).join(" ")).toBe("p_then_q p_then_q_2 p_x3 p_x3_or_more p_x3_to_5 q_or_r");
});

test("a composition carries its own options", () => {
  const { patterns } = parse(`${PARTS} private compose c importance 3 = p | q nonexclusive meta("k", "v")`);
  expect(patterns[3]).toMatchObject({ private: true, importance: 3, exclusive: false, metadata: { k: "v" } });
});

test("a template's parameters are replaced everywhere but in labels and parts of strings", () => {
  const stage = (e, x) =>
    `stage ${e} { ${e}.x = "${x}"  ${e}.y -> ?${x}  ${x}.z -> ${x}  ?${x}.w in ["${x}", "x y"] } where ?${e} != ${x}`;
  const spliced = parse(`pattern p { instantiate t("ann") instantiate t("bo") } template t(x) { ${stage("e", "x")} }`);
  expect(spliced).toEqual(parse(`pattern p { ${stage("inst0__e", "ann")} ${stage("inst1__e", "bo")} }`));
});

test("locate finds the parts of a pattern, also through a composition", () => {
  const file = parse(`\ufeffcompose 連続 = p >> q sharing(c)\r\n${PARTS}`);
  expect(variablesOf(file.patterns[0])).toContain("c");
  expect(file.locate("連続", ["sharing", 0])).toEqual({ line: 1, column: 29 });
  expect(file.locate("連続", ["parts", 1, "steps", 0, "clauses", 1])).toEqual({ line: 3, column: 34 });
  expect(file.locate("r", [])).toEqual({ line: 4, column: 9 });
  expect(file.locate("r", ["constructor", "toString"])).toEqual({ line: 4, column: 9 });
  expect(file.locate("s", [])).toBeUndefined();
  expect(Object.keys(file)).toEqual(["patterns", "edges"]);
});
