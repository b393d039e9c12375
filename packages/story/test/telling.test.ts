import { ref } from "@siftline/core";
import { parse } from "@siftline/dsl";
import { expect, it } from "vitest";
import { lintText, tell } from "../src/index.ts";

const bindings = { host: ref("bo"), guest: ref("ann"), coins: 0, said: "{host} $&" };
const told = (text, options?) => tell({ metadata: { text }, bindings }, options);

it.each([
  ["{host} took {coins} from {guest}", "bo took 0 from ann"],
  ["{{host}} {{{host}}} { {}", "{host} {bo} { {}"],
  ["{said}", "{host} $&"],
  ["{constructor} {__proto__}", "{constructor} {__proto__}"],
  [undefined, undefined],
])("tells %s as %s", (text, sentence) => {
  expect(told(text)).toBe(sentence);
});

it("uses display names where there are any", () => {
  expect(told("{host}, {guest}", { nameOf: (node) => ({ bo: "Bo" })[node] })).toBe("Bo, ann");
});

it("warns of names that some matches lack", () => {
  const { patterns } = parse(`
    pattern p { meta("text", "{hots} {host} {{x}}") stage a { a.actor -> ?host } }
    pattern q { stage a { a.actor -> ?guest } }
    compose c = p | q meta("text", "{host} {a}")`);
  expect(patterns.flatMap(lintText).map(({ message }) => message)).toEqual([
    'pattern p: its text has {hots}, which is no variable of p; did you mean "host"?',
    "pattern c: its text has {host}, which is no variable of q; write {{ and }} for plain braces",
  ]);
});

it("refuses an event given for its match", () => {
  expect(() => tell({ type: "completed", match: { metadata: {}, bindings } })).toThrow("must be a match");
});
