import { expect, test } from "vitest";
import { inspectLog } from "../src/index.ts";
import { read, sourceOf } from "./support.ts";

const SPLIT = "Date,Time,type\n01/03/2024,9:30 PM,a\n13/03/2024,08:00:15,b\n01/03/2024,07:00,c\n";
const STARTS = [Date.UTC(2024, 2, 1, 7), Date.UTC(2024, 2, 1, 21, 30), Date.UTC(2024, 2, 13, 8, 0, 15)];

test.each([{}, { time: "time" }])("a time of day is joined to the field with the day (%j)", async (options) => {
  const { of, dated, notes } = await read(SPLIT, options);
  expect(of("type").map(({ start }) => start)).toEqual(STARTS);
  expect(dated).toBe(true);
  expect(notes).toEqual([expect.stringContaining('taking the field "Date" with "Time" as the time')]);
  expect((await inspectLog(sourceOf(SPLIT), options)).span).toMatchObject({ first: STARTS[0], last: STARTS[2] });
});

test.each([
  ["time,type\n09:30,a\n", {}, 'log:2: the time "09:30" is a time of day with no day'],
  ["date,time\n2024-03-01,09:30\n,10:00\n", {}, 'log:3: the row has no time: "date" is empty'],
  ["date,time\n01/02/2024,09:30\n", {}, "--dates day-first"],
  ["time,type\n1,a\n", { time: "tme" }, "--time FIELD names another"],
  ["time,type\n1,a\n", { zone: "Mars" }, 'there is no zone "Mars"; --zone takes'],
])("%j is refused with a way forward", async (text, options, message) => {
  await expect(read(text, options)).rejects.toThrow(message);
});
