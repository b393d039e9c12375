import { MemoryGraph } from "@siftline/adapter-memory";
import { closest } from "@siftline/core";
import { expect, it } from "vitest";
import { engineWith, REPLY } from "./support.ts";

it.each([
  ["tpye", ["time", "type"], "type"],
  ["ACTOR", ["actors", "actor"], "actor"],
  ["betrayl", ["betrayed", "betrayal"], "betrayal"],
  ["type", ["type"], undefined],
  ["a", ["b"], undefined],
  ["harm", ["help"], undefined],
  ["x".repeat(1e6), [`${"x".repeat(1e6)}y`], undefined],
])("The closest word is found for case %#", (word, candidates, found) => {
  expect(closest(word, candidates)).toBe(found);
});

it("An endless list of candidates is not read to its end", () => {
  function* endless() {
    for (;;) yield "other";
  }
  expect(closest("word", endless())).toBeUndefined();
});

it("Unknown patterns, options, variables and functions get a suggestion", () => {
  const engine = engineWith(REPLY);
  const graph = new MemoryGraph();
  expect(() => engine.whyNot(graph, "repyl")).toThrow('did you mean "reply"?');
  expect(() => engineWith(REPLY, { horizn: 1 })).toThrow('did you mean "horizon"?');
  expect(() => engine.evaluate(graph, { given: { woh: 1 } })).toThrow('did you mean "who"?');
  const calling = "pattern p { stage a { a.x -> ?x } where isOld(?x) }";
  expect(() => engineWith(calling, { functions: { is_old: () => true } })).toThrow('did you mean "is_old"?');
});
