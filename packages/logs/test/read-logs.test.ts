import { gzipSync } from "node:zlib";
import { ref } from "@siftline/core";
import { describe, expect, it } from "vitest";
import { fileSource, parseTime, readLogs, readText } from "../src/index.ts";
import { read as readAny, sourceOf } from "./support.ts";

const rows = (...records) => records.map((record) => JSON.stringify(record)).join("\n");

const read = (text, options = {}) => readAny(text, { format: "jsonl", ...options });

describe("a row", () => {
  it("gives an edge for each list item and nested field, and none for what is empty", async () => {
    const row = { id: 7, time: 3, tags: ["a", "b"], at: { x: 0 }, ok: false, none: null, blank: "", list: [] };
    const { edges } = await read(rows(row));
    expect(edges.map(({ source, start, label, value }) => `${source}@${start} ${label}=${value}`)).toEqual(
      ["id=7", "time=3", "tags=a", "tags=b", "at.x=0", "ok=false"].map((field) => `7@3 ${field}`),
    );
  });

  it("follows the options for id, time, end, order, refs and nulls", async () => {
    const options = { id: "key", time: "from", end: "to", order: "seq", refs: ["who"], nulls: ["-1", "0"] };
    const first = { key: "a", from: 0, to: 4, seq: 2, who: [5, -1] };
    const { of } = await read(rows(first, { key: "b", from: 1, to: -1, seq: 0, who: "007" }), options);
    expect(of("who")).toEqual([
      { source: "a", label: "who", value: ref("5"), start: 0, end: 4, order: 2 },
      { source: "b", label: "who", value: ref("007"), start: 1, end: undefined, order: 0 },
    ]);
  });

  it("keeps integers that are too long for a double apart, as text", async () => {
    const { of } = await read(
      '{"id": 9007199254740993, "n": [9007199254740991, 0.12345678901234567, "a\\" 12345678901234567890"]}\n' +
        '{"id": 9007199254740992}',
    );
    expect(of("id").map((edge) => edge.source)).toEqual(["9007199254740993", "9007199254740992"]);
    expect(of("n").map((edge) => edge.value)).toEqual([2 ** 53 - 1, 0.12345678901234566, 'a" 12345678901234567890']);
  });

  it("may have fields called __proto__ and constructor", async () => {
    const { edges } = await read('{"__proto__": {"a": 1}, "constructor": 2}');
    expect(edges.map((edge) => edge.label)).toEqual(["__proto__.a", "constructor"]);
  });

  it("gets a name that no other node has, in any of the logs", async () => {
    const { of } = await read([rows({ x: 1 }), rows({ x: "row#2" }, { id: "row#1", x: 3 })], { refs: ["x"] });
    expect(of("x").map((edge) => edge.source)).toEqual(["row#1'", "row#2'", "row#1"]);
  });

  it("draws a note when it repeats an id", async () => {
    const { notes } = await read(rows({ id: 1, t: 1 }, { id: 1, t: 2 }), { time: "t" });
    expect(notes).toEqual(['log:2: log:1 has the id "1" too; rows with one id are one node']);
  });
});

describe("time", () => {
  it("comes from a field with a usual name, with a note", async () => {
    const { edges, notes, dated } = await read(rows({ year: 5, Time_Stamp: "1970-01-02" }));
    expect([edges[0].start, dated]).toEqual([86_400_000, true]);
    expect(notes[0]).toContain('"Time_Stamp"');
  });

  it("is otherwise the row's number, which blank lines do not change", async () => {
    const { edges, notes } = await read('{"a":1}\n\n{"a":2}\n', { order: "row" });
    expect(edges.map(({ start, order }) => `${start}#${order}`)).toEqual(["1#1", "2#2"]);
    expect(notes[0]).toContain("the row number");
  });

  it.each([
    ["2024-03-01", Date.UTC(2024, 2, 1)],
    ["2024-03-01 09:30", Date.UTC(2024, 2, 1, 9, 30)],
    ["2024-03-01T09:30:05.123Z", Date.UTC(2024, 2, 1, 9, 30, 5, 123)],
    ["2024-03-01T00:30:00+05:30", Date.UTC(2024, 1, 29, 19)],
    ["0050-01-01", Date.parse("0050-01-01T00:00:00Z")],
    [" 12.5 ", 12.5],
    ["Fri, 01 Mar 2024 09:30:00 -0500", Date.UTC(2024, 2, 1, 14, 30)],
    ["Fri Mar 01 2024 09:30:00 GMT+0100 (Central European Time)", Date.UTC(2024, 2, 1, 8, 30)],
    ["Fri Mar  1 09:30:00 CET 2024", Date.UTC(2024, 2, 1, 8, 30)],
    ["March 1st, 2024 at 12:05 AM", Date.UTC(2024, 2, 1, 0, 5)],
    ["01/Mar/2024:09:30:00 +0100", Date.UTC(2024, 2, 1, 8, 30)],
    ["1-Mar-24", Date.UTC(2024, 2, 1)],
    ["01.03.2024 09:30", Date.UTC(2024, 2, 1, 9, 30)],
    ["3/14/2024 1:00:00 PM", Date.UTC(2024, 2, 14, 13)],
    ["20240301T093000Z", Date.UTC(2024, 2, 1, 9, 30)],
    ["2024-03-01T09:30:00+01:00[Europe/Rome]", Date.UTC(2024, 2, 1, 8, 30)],
    ["2024-03-01 09:30 IST", undefined],
    ["1 Foo 2024", undefined],
    ["2023-02-29", undefined],
    ["01/02/2024", undefined],
    ["0x10", undefined],
  ])("%j reads as %s", (text, time) => {
    expect(parseTime(text)).toBe(time);
  });
});

describe("bad input", () => {
  it.each([
    ['{"t":1}\n\n{"t":', {}, "log:3: each line must be one JSON object"],
    ["[\n{}\n]", {}, "log:1: each line must be one JSON object, not a list"],
    ["null", {}, "log:1: each line must be one JSON object"],
    ["{}", {}, "log:1: the row has no field with a value"],
    ['{"t":1}\n{"a":1}', {}, 'log:2: the row has no time: there is no field "t"'],
    ['{"a":1}\n{"t":1}', {}, "log:1: the row has no time"],
    ['{"t":"noon"}', {}, 'log:1: the time "noon" is neither'],
    ['{"t":[1,2]}', {}, "log:1: the time must be one value"],
    ['{"t":1700000000000000001}', {}, "too many digits"],
    ['{"a":1e999}', {}, "too large"],
    ['{"t":2,"e":1}', { end: "e" }, "log:1: the end 1 is before the start 2"],
    ['{"t":2}', { end: "e" }, 'no row has the field "e"'],
    ['{"t":2}', { id: "key" }, "log:1: the row has no id"],
    [`{"a":${"[".repeat(40)}${"]".repeat(40)}}`, {}, "nested more than 32 deep"],
    [Buffer.from('{"a":1}\n{"a":"café"}', "latin1"), { encoding: "utf-8" }, "log:2: this is not valid UTF-8"],
    [gzipSync('{"a":1}').subarray(0, 15), {}, "log: the gzip data is damaged or cut short"],
  ])("is refused with its place and cause (%#)", async (text, options, message) => {
    await expect(read(text, options)).rejects.toThrow(message);
  });

  it("is refused when a line never ends", async () => {
    function* endless() {
      for (;;) yield Buffer.alloc(1 << 16, "x");
    }
    await expect(readLogs([{ name: "log", bytes: endless() }])).rejects.toThrow("log:1: the line is longer");
  });

  it("names a file that is not there", async () => {
    await expect(readLogs([fileSource("absent.jsonl")])).rejects.toThrow("absent.jsonl: cannot be read: no such file");
  });
});

describe("text", () => {
  const text = "{ é 😀\r\nb\rc\n";
  it.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16", Buffer.from(text, "utf16le")],
    ["UTF-16 with a mark", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ])("in %s reads the same, wherever the chunks break", async (_, bytes) => {
    expect(await readText(sourceOf(bytes))).toBe("{ é 😀\nb\nc\n");
    expect(await readText(sourceOf(bytes, "log", 1))).toBe("{ é 😀\nb\nc\n");
  });
});
