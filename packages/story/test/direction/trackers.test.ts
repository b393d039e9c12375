import { readFileSync } from "node:fs";
import { ref } from "@siftline/core";
import { expect, it } from "vitest";
import { createNarrative, loadNarrative, reviewNarrative, trackNarrative } from "../../src/index.ts";
import { after, completed, HISTORY, retracted } from "./beats.ts";

const reviewOf = (events, time = 9) => reviewNarrative(after([{ time, events }]));
const who = (strands) => strands.map(({ cast }) => cast.who.node);
const fixture = () => JSON.parse(readFileSync(new URL("narrative-v1.json", import.meta.url), "utf8"));

it("A payoff resolves only its own cast's earlier plant, and the rest go stale on time", () => {
  const events = [
    completed("fire", "bo", 1),
    completed("arm", "ann", 1),
    completed("arm", "bo", 2),
    completed("fire", "ann", 3),
  ];
  expect(reviewOf(events).paidOff).toEqual([
    { opens: "arm", closes: "fire", cast: { who: ref("ann") }, openedAt: 1, closedAt: 3 },
  ]);
  expect(who(reviewOf(events).waiting)).toEqual(["bo"]);
  // Bo's was planted at 2, and 2 + 10 = 12.
  expect([11, 12].map((time) => who(reviewOf(events, time).stale))).toEqual([[], ["bo"]]);
  expect(reviewOf(events.toReversed())).toEqual(reviewOf(events));
});

it("Sharing chooses the variables that must agree", () => {
  const events = [completed("arm", "ann", 1), completed("fire", "bo", 2)];
  const sharing = (names) =>
    after([{ time: 2, events }], { plants: [{ opens: "arm", closes: "fire", sharing: names }] });
  expect(reviewNarrative(sharing([])).waiting).toEqual([]);
  expect(() => sharing(["gun"])).toThrow('sharing names "gun", which the pattern "arm" does not bind');
});

it("A retracted payoff leaves its plant waiting, and a retracted plant leaves nothing", () => {
  const events = [completed("arm", "ann", 1), completed("fire", "ann", 2), retracted("fire", "ann", 2)];
  expect(who(reviewOf(events).waiting)).toEqual(["ann"]);
  expect(after([{ time: 3, events: [...events, retracted("arm", "ann", 1)] }])).toMatchObject({ plants: [], told: [] });
});

it("A thread that closes before one opened inside it is a violation, and nested ones are not", () => {
  const opened = [completed("leave", "ann", 1), completed("leave", "bo", 2)];
  const crossed = reviewOf([...opened, completed("return", "ann", 3)]);
  expect(crossed.violations.map(({ outer, inner }) => who([outer, inner]))).toEqual([["ann", "bo"]]);
  expect(who(crossed.openThreads)).toEqual(["bo"]);
  for (const time of [3, 4]) {
    expect(reviewOf([...opened, completed("return", "bo", 3), completed("return", "ann", time)]).violations).toEqual(
      [],
    );
  }
  expect(reviewOf([...opened, completed("return", "ann", 3), retracted("leave", "bo", 2)]).violations).toEqual([]);
});

it.each([
  [[5], undefined],
  [[1, 2, 3], "rising"],
  [[3, 2, 1], "falling"],
  [[2, 2.5, 2.25], "plateau"],
  [[1, 5, 2], "peak"],
  [[4, 1, 3], "valley"],
  [[3, 6, 0, 3], "valley"],
  [[1, 5, 4.5], "rising"],
  [[9, 1, 2, 3, 4, 5], "rising"],
])("The readings %j, with a window of 5 and a tolerance of 0.5, are %s", (readings, trend) => {
  const beats = readings.map((tension, time) => ({ time, tension }));
  expect(reviewNarrative(after(beats, { tensionTolerance: 0.5 })).trend).toBe(trend);
});

it.each([
  ["ab", "aabb", 0],
  ["a", "b", 1],
  ["", "b", 0],
  // The mixture is (3/4, 1/4): H = 0.811278, less (0 + 1) / 2.
  ["a", "ab", 0.311278],
  // The mixture is (1/2, 1/2): H = 1, less H(3/4, 1/4) = 0.811278 on both sides.
  ["aaab", "abbb", 0.188722],
])("The pivot from %j to %j is %d, across a quiet tick and in two beats", (last, [first, ...rest], bits) => {
  const beats = [{ time: 1, types: [...last] }, { time: 2 }, { time: 3, types: [first] }, { time: 3, types: rest }];
  expect(reviewNarrative(after(beats)).pivot).toBeCloseTo(bits, 6);
  expect(after(beats).surprise.ticks).toBe(3);
});

it("A save of version 1 loads, frozen, as the narrative that made it", () => {
  const loaded = loadNarrative(fixture());
  expect(loaded).toEqual(after(HISTORY));
  expect(reviewNarrative(loaded)).toMatchObject({
    trend: "peak",
    pivot: 1,
    stale: [{ openedAt: 1 }],
    violations: [{}],
  });
  expect([loaded.plants[0], after(HISTORY).plants[0]].every(Object.isFrozen)).toBe(true);
});

it.each([
  [{ version: 2 }, /version/],
  [{ tension: [[1, null]] }, /tension\.0\.1/],
  [{ rules: {} }, /rule that is not there/],
  [{ surprise: {} }, /format/],
])("A save with %j is refused", (damage, message) => {
  const error = expect.objectContaining({ code: "bad-save", message: expect.stringMatching(message) });
  expect(() => loadNarrative({ ...fixture(), ...damage })).toThrow(error);
});

it("Bad rules and beats are refused by name", () => {
  expect(() => createNarrative({ plants: [{ opens: "a" }] })).toThrow("plants.0.closes must be a name");
  expect(() => createNarrative({ plants: [{ opens: "a", closes: "b", stale: 1 }] })).toThrow(/"stale" in plants.0$/);
  expect(() => after([{ time: 1, tension: Number.NaN }])).toThrow("tension must be a finite number");
  expect(() => trackNarrative(after(HISTORY), { time: 3 })).toThrow("cannot go back to 3");
});
