import { ref } from "@siftline/core";
import { expect, it } from "vitest";
import { scoreNarrative } from "../../src/index.ts";
import { after, completed, retracted } from "./beats.ts";

const partial = (type, pattern, who) => ({
  type,
  pattern,
  partial: { bindings: { who: ref(who) }, stagesMatched: 1, stageCount: 4 },
});
const armed = after([{ time: 1, events: [completed("arm", "ann", 1)], types: ["a"], tension: 1 }]);

it("The score is the weighted sum of nine terms", () => {
  const events = [
    completed("fire", "ann", 2, 5),
    partial("advanced", "feud", "bo"),
    partial("expired", "feud", "cy"),
    completed("leave", "bo", 2),
  ];
  const options = { patterns: [{ name: "feud", importance: 2 }], stalled: ["quest"], weights: { threads: 10 } };
  const { score, breakdown, reasons } = scoreNarrative(armed, { time: 2, events, types: ["b"], tension: 2 }, options);
  expect(breakdown).toEqual({
    progress: 0.25, // 1 of 4 stages
    completions: 6, // 2 × 3
    stalls: -1, // (1 expired + 1 stalled) × -0.5
    payoffs: 3,
    threads: 5, // half for opening × 10
    tension: 1,
    pivots: 0.25, // 1 bit × 0.25
    surprise: 1, // each: log2(2 / 1) for its rate + log2(2 / 1) after arm; 4 bits × 0.25
    importance: 6.5, // 5 + 1 + 0.25 × 2
  });
  expect(score).toBe(22);
  expect(reasons.reduce((sum, { points }) => sum + points, 0)).toBe(22);
  expect(reasons).toContainEqual({ term: "completions", points: 3, text: "completes fire (who ann)" });
});

it("A story that has been told fades, and so does progress toward it", () => {
  const events = [completed("arm", "ann", 2), completed("arm", "ann", 3), partial("advanced", "arm", "ann")];
  // 3 × (1/2 + 1/4), and 1/4 × 1/8.
  expect(scoreNarrative(armed, { time: 3, events }, { repeats: 0.5 }).breakdown).toMatchObject({
    completions: 2.25,
    progress: 1 / 32,
  });
});

it("A match that is completed and retracted is worth nothing", () => {
  expect(
    scoreNarrative(armed, { time: 2, events: [completed("fire", "ann", 2), retracted("fire", "ann", 2)] }).score,
  ).toBe(0);
});

it("A plant that goes stale, the opposite trend and a thread closed out of turn all cost", () => {
  const before = after([
    {
      time: 2,
      events: [completed("arm", "ann", 1), completed("leave", "ann", 1), completed("leave", "bo", 2)],
      tension: 1,
    },
  ]);
  const closing = (who) =>
    scoreNarrative(before, { time: 11, events: [completed("return", who, 11)], tension: 0 }).breakdown;
  expect(closing("ann")).toMatchObject({ stalls: -0.5, tension: -1, threads: 0 });
  expect(closing("bo").threads).toBe(1);
});
