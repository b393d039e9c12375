import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import {
  createSurpriseTracker,
  loadSurpriseTracker,
  patternSurprise,
  sequenceSurprise,
  trackSurprise,
} from "../src/index.ts";

const start = createSurpriseTracker({ baselines: { feud: 0.25 } });
const tracker = [["feud", "__proto__"], [], ["feud", "__proto__", "feud"]]
  .map((tick) => tick.map((pattern) => ({ type: "completed", pattern })))
  .reduce(trackSurprise, start);

it("measures a pattern against its baseline", () => {
  expect(patternSurprise(tracker, "feud")).toBe(-2); // the rate is (3 + 1) / (3 + 1), four times the baseline
  expect(patternSurprise(tracker, "unseen")).toBe(2); // the rate is 1/4, against 1
});

it("measures one pattern following another", () => {
  expect(sequenceSurprise(tracker, "feud")).toBe(2); // (0 + 1) / (2 + 2)
  expect(sequenceSurprise(tracker, "feud", "__proto__")).toBeCloseTo(0.415037, 5); // (2 + 1) / (2 + 2)
  expect(sequenceSurprise(tracker, "unseen")).toBeCloseTo(2.321928, 5); // 1 / (2 + 3)
  expect(sequenceSurprise(start, "feud")).toBe(0);
});

it("stops counting a retracted match", () => {
  const next = trackSurprise(tracker, [{ type: "retracted", pattern: "feud" }]);
  expect(patternSurprise(next, "feud")).toBeCloseTo(-1.263034, 5); // log2(0.25 / (3/5))
});

it("loads a save of version 1, and names what is wrong with others", () => {
  const text = readFileSync(new URL("fixtures/surprise-1.json", import.meta.url), "utf8");
  expect(loadSurpriseTracker(JSON.parse(text))).toEqual(tracker);
  expect(() => loadSurpriseTracker(text)).toThrow("JSON.parse");
  expect(() => loadSurpriseTracker({ ...tracker, ticks: -1 })).toThrow("damaged at ticks");
  expect(() => loadSurpriseTracker({})).toThrow('format must be "siftline-surprise"');
});

it("refuses a baseline of 0", () => {
  expect(() => createSurpriseTracker({ baselines: { feud: 0 } })).toThrow("baselines.feud must be a number above 0");
});
