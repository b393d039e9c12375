import type { EventInput } from "@siftline/core";
import { describe, expect, test } from "vitest";
import { act, engineFor } from "../src/golden/story.ts";
import { askAndAnswer } from "../src/scenarios/ask-and-answer.ts";
import { adapters } from "./support/adapters.ts";

// An engine that listed subsets would never finish these, or would stop the pattern at its cap.
const repeat = (times: string) =>
  `private pattern slip { stage e { e.type = "slip"  e.actor -> ?c } } compose p = slip * ${times} sharing(c)`;
const byAnn = (length: number, ...types: string[]) =>
  Array.from({ length }, (_, time) => act(time, types[time % types.length]!, "ann"));

function inBatch(text: string, events: readonly EventInput[]) {
  const graph = adapters.mem();
  for (const event of events) graph.addEvent(event);
  return engineFor(text).evaluate(graph).length;
}

function incrementally(text: string, events: readonly EventInput[]) {
  const [graph, engine] = [adapters.mem(), engineFor(text)];
  let standing = 0;
  engine.attach(graph);
  engine.on({ type: "completed" }, () => standing++);
  engine.on({ type: "retracted" }, () => standing--);
  for (const event of events) graph.addEvent(event);
  expect(engine.stats().find(({ pattern }) => pattern === "p")?.status).toBe("enabled");
  return standing;
}

describe.each([
  ["in batch", inBatch],
  ["incrementally", incrementally],
])("%s", { timeout: 60_000 }, (_, countMatches) => {
  test("three or more of 300 occurrences match once for each first and last", () => {
    expect(countMatches(repeat("3.."), byAnn(300, "slip"))).toBe((298 * 299) / 2);
  });

  test.each([
    [29, 0],
    [31, 31],
  ])("30 of %i occurrences match %i times", (length, wanted) => {
    expect(countMatches(repeat("30"), byAnn(length, "slip"))).toBe(wanted);
  });

  test("the longest repeat that is allowed matches once for each occurrence left out", () => {
    expect(countMatches(repeat("100"), byAnn(101, "slip"))).toBe(101);
  });

  test("once per gives one match for 2,000 events of one actor", () => {
    expect(countMatches(askAndAnswer("once per ?c"), byAnn(2000, "ask", "answer"))).toBe(1);
  });
});
