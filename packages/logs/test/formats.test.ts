import { gzipSync } from "node:zlib";
import { ref } from "@siftline/core";
import { parse } from "@siftline/dsl";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { read, sourceOf } from "./support.ts";

const { patterns } = parse("pattern p { stage a { a.id -> ?i  a.time -> ?t  a.who -> ?w  a.paid -> ?p  a.ok -> ?o } }");
const RECORDS = [
  { id: "007", time: 1, who: 'Zoë "Z", \\}', paid: 1234.5, ok: true },
  { id: "b", time: 2, who: "two\nlines", paid: 1.234, ok: false },
];
const CSV = 'id,time,who,paid,ok\n007,1,"Zoë ""Z"", \\}",1234.5,true\nb,2,"two\nlines",1.234,false\n';
const GERMAN = 'id;time;who;paid;ok\n007;1;"Zoë ""Z"", \\}";1.234,5;TRUE\nb;2;"two\nlines";1,234;FALSE\n';

it.each([
  ["a JSON array", JSON.stringify(RECORDS)],
  ["an indented JSON array in reverse", JSON.stringify(RECORDS.toReversed(), null, 2)],
  ["indented objects", RECORDS.map((record) => JSON.stringify(record, null, 2)).join("\n")],
  ["CSV", CSV],
  ["gzipped CSV", gzipSync(CSV)],
  ["TSV", GERMAN.replaceAll(";", "\t")],
  ["semicolons with decimal commas", GERMAN],
  ["a sep= line", `\ufeffsep=;\n${GERMAN}`],
  ["CRLF in UTF-16", Buffer.from(`\ufeff${CSV.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["lone CR", CSV.replaceAll("\n", "\r")],
  ["Windows-1252", Buffer.from(CSV, "latin1")],
  ["a title and empty rows", `Takings, March\n\n${CSV},,,,\n\n`],
  ["a padded title", `Takings;;;;\n${GERMAN}`],
  ["other headers", CSV.replace("id,time,who,paid", ' ID, Time, "WHO" ,Paid ')],
])("A log saved as %s gives the same edges as JSON Lines, wherever its chunks break", async (_, content) => {
  const clean = await read(RECORDS.map((record) => JSON.stringify(record)).join("\n"));
  expect(clean.edges).toHaveLength(10);
  for (const size of [1, 7, Infinity]) expect((await read(content, { patterns }, size)).edges).toEqual(clean.edges);
});

it.each([
  ['t,a\n1,"x\ny"\n\n2\n', "log:5: the row has 1 cell, but the header on line 1 has 2"],
  ["t,a\n1,x\n2,y,z\n", "log:3: the row has 3 cells"],
  ['t,a\n1,x\n2,"y\n3,z\n', "log:3: a quote opens in this row and never closes"],
  ['t,a\n1,x\n2,"y\n3,"z"\n', "log:3: a quoted cell has text after its end"],
  ["t;a\n1;1.234\n", 'log:2: "1.234" in "a" may mean 1.234 or 1234; say which with --decimal'],
  ["t;a\n1;1.5\n2;2,5\n", 'log:3: "2,5" in "a" has a decimal comma, but "1.5" on line 2'],
  ["t,a\n01/02/2024,x\n", "--dates day-first"],
  ["t,a\n13/02/2024,x\n02/13/2024,x\n", 'log:3: "02/13/2024" has the month first, but "13/02/2024" on line 2'],
  [iconv.encode("t,a\n1,Привет\n", "windows-1251"), "log:2: this is not UTF-8, and does not look like Windows-1252"],
  [Buffer.concat([Buffer.from("t,a\n1,é\n2,", "latin1"), Buffer.from("é\n")]), "log:3: this is not UTF-8"],
  ['[{"t":1},\n3]', "log:2: each item must be one JSON object"],
  ['[{"t":1},\n{"t":', "log:2: the file ends in the middle"],
  ['[{"t":1}', 'the file ends before the "]"'],
  [`[{"a":${"[".repeat(99)}`, "nested more than 32 deep"],
])("A bad file is refused with its line and the cause (%#)", async (content, message) => {
  for (const size of [3, Infinity]) await expect(read(content, {}, size)).rejects.toThrow(message);
});

describe("a column", () => {
  it("keeps codes as text", async () => {
    const codes = ["007", "12345678901234567890", "+15551234567", "192.168.100.200", "12e3", '5" nail'];
    expect((await read(`t,a\n${codes.map((code) => `1,${code}\n`).join("")}`)).values("a")).toEqual(codes);
  });

  it("is settled by its last row, or by an option", async () => {
    const { of } = await read("t;a\n01/02/2024;1.234\n13/02/2024;0,5\n");
    expect(of("a")[0]).toMatchObject({ start: Date.UTC(2024, 1, 1), value: 1234 });
    const told = await read("t;a\n07/02/2024;1.234\n", { dates: "month-first", decimal: "point", zone: "Europe/Rome" });
    expect(told.of("a")[0]).toMatchObject({ start: Date.UTC(2024, 6, 1, 22), value: 1.234 });
  });

  it("may stay ambiguous if no pattern reads it", async () => {
    expect((await read("t;a\n1;1.234\n", { patterns })).values("a")).toEqual(["1.234"]);
  });

  it("is read in the encoding that is named", async () => {
    const bytes = iconv.encode("t,a\n1,Łódź\n", "windows-1250");
    expect((await read(bytes, { encoding: "windows-1250" })).values("a")).toEqual(["Łódź"]);
  });

  it("draws a note for text among its numbers, and for a name that comes twice", async () => {
    const { notes, values } = await read("time,paid,paid\n1,2,n/a\n", { patterns, time: "TIME" });
    expect(values("paid")).toEqual([2, "n/a"]);
    expect(notes).toEqual([
      expect.stringContaining("several columns"),
      expect.stringContaining('log:2: "n/a" is text'),
    ]);
  });
});

it("Logs and facts merge by time, and a fact with no start holds from the first event", async () => {
  const facts = [sourceOf("Source,Label,Value,Target,Start,End\nann,friend,,bo,6,9\nann,age,30,,,\n")];
  const { edges } = await read(["t\n7\n5\n", '{"t":6}'], { facts });
  expect(edges.map(({ label, start }) => `${label}@${start}`)).toEqual(["age@5", "t@5", "friend@6", "t@6", "t@7"]);
  expect(edges[2]).toMatchObject({ source: "ann", value: ref("bo"), end: 9 });
});
