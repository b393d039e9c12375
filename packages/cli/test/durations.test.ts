import { expect, it } from "vitest";
import { here, siftline } from "./siftline.ts";

const run = (asked, answered) =>
  siftline(
    ["run", here("fixtures/units.sift"), "-", "--json"],
    `${JSON.stringify({ type: "ask", time: asked })}\n${JSON.stringify({ type: "answer", time: answered })}`,
  );

it("measures units against dates, and notes a small bare number", async () => {
  const inTime = await run("2024-01-01", "2024-01-03");
  expect(inTime.json()).toHaveLength(1);
  expect(inTime.stderr).toContain("units.sift:4:27: the log's times are dates, so 5 means 5 ms");
  expect((await run("2024-01-01", "2024-01-04")).json()).toEqual([]);
});

it("refuses units on a log whose times are not dates", async () => {
  const { status, stderr } = await run(1, 9);
  expect(status).toBe(2);
  expect(stderr).toContain("units.sift:5:12: this duration has a unit, but the log's times are not dates");
});
