import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { jsonLines, LOG, PATTERNS, siftline } from "./siftline.ts";

describe.each([[[]], [["--incremental"]]])("siftline run %j", (mode) => {
  const run = (args, input) => siftline(["run", ...args, ...mode], input);
  const found = async (args, input) => (await run([...args, "--json"], input)).json().map((match) => match.pattern);

  it("prints each story's cast and events in order, and its notes on standard error", async () => {
    const { status, stdout, stderr } = await run([PATTERNS, LOG, "--end", "until"]);
    expect(status).toBe(0);
    expect(stdout.split("\n").slice(0, 5)).toEqual([
      "betrayed_guest: guest = Zoë, host = bo",
      '  1..9  came  e1  type: "arrive"; actor: Zoë',
      '  4     hurt  e4  type: "harm"; actor: bo; target: Zoë; place: inn',
      "",
      "1 story",
    ]);
    expect(stderr).toContain('taking the field "time" as the time');
  });

  it("sifts as of --at, earlier or later than the log's end", async () => {
    expect(await found([PATTERNS, LOG, "--at", "3"])).toEqual([]);
    expect(await found([PATTERNS, LOG, "--at", "11"])).toEqual(["betrayed_guest"]);
    expect(await found([PATTERNS, LOG, "--at", "12"])).toEqual(["stayed", "betrayed_guest"]);
  });

  it("uses the graph block and its now when there is no log", async () => {
    const text = "pattern p { stage a { a.t = 1 } unless after a within 5 { m.t = 2 } } graph { @1 e.t = 1  now = 9 }";
    expect(await found(["-"], text)).toEqual(["p"]);
    expect(await found(["-", "--at", "2"], text)).toEqual([]);
  });

  it("merges several logs by time", async () => {
    expect(await found([PATTERNS, LOG, "-"], '{"time": 2.5, "type": "leave", "actor": "Zoë"}')).toEqual([]);
  });

  it("lets --refs replace the inferred fields", async () => {
    expect(await found([PATTERNS, LOG, "--refs", "place, actor"])).toEqual([]);
    expect(await found([PATTERNS, LOG, "--refs", "place"])).toEqual(["betrayed_guest"]);
  });

  it("prints dates as dates, and control characters as escapes", async () => {
    const actor = "\u001b[2J\u009b\n";
    const log = jsonLines([{ id: actor, date: "2024-03-01", type: "arrive", actor, room: actor }]);
    const args = [PATTERNS, "-", "--at", "2024-03-02"];
    const [plain, json] = [await run(args, log), await run([...args, "--json"], log)];
    expect(plain.stdout).toContain("  2024-03-01  came  \\u001b[2J\\u009b\\u000a");
    expect(plain.stdout + json.stdout).not.toMatch(/[^\P{Cc}\n]/u);
    expect(json.json()[0].bindings.room).toBe(actor);
  });
});

it("Both modes print the same lines for any log", async () => {
  const person = fc.constantFrom("ann", "bo");
  const row = fc.record({
    time: fc.nat(14),
    until: fc.option(fc.integer({ min: 14, max: 20 })),
    type: fc.constantFrom("arrive", "harm", "leave"),
    actor: person,
    target: fc.array(person, { maxLength: 2 }),
    place: fc.constant("inn"),
    room: fc.nat(1),
  });
  const options = fc.subarray(["--json", "--order=row", "--at=13", "--null=0"]);
  const property = fc.asyncProperty(fc.array(row, { minLength: 8, maxLength: 25 }), options, async (rows, extra) => {
    const args = ["run", PATTERNS, "-", "--end=until", ...extra];
    const batch = await siftline(args, jsonLines(rows));
    expect(batch.status).toBe(0);
    expect((await siftline([...args, "--incremental"], jsonLines(rows))).stdout).toBe(batch.stdout);
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

it("A field that the log lacks, or holds as another kind, draws a note", async () => {
  const { stderr } = await siftline(
    ["run", "-", LOG],
    'pattern p { stage a { a.tpye = 1  a.room > 5  a.place -> x  a.place = "x" } }',
  );
  expect(stderr).toContain(
    'standard input:1:23: pattern p, stage a, clause 1: the label "tpye" never occurs; did you mean "type"?',
  );
  expect(stderr).toContain('"place" holds no text, only the likes of the node "inn"');
  expect(stderr).toContain('"room" is compared with numbers, but also holds the text "007"');
});

it.each([
  [[], "", "Usage: siftline"],
  [["run"], "", "missing required argument"],
  [["run", PATTERNS, "--nope"], "", "unknown option"],
  [["run", PATTERNS, "--at", "noon"], "", "must be a number or a date"],
  [["run", "absent.sift"], "", "absent.sift: cannot be read"],
  [["run", "-"], "pattern p {\n  stage ? }", /standard input:2:9: .*\n.*stage \? }\n.*\^/],
  [["run", "-"], "// nothing", "there is no pattern"],
  [["run", PATTERNS, "--follow"], "", "--follow reads one log"],
  [["run", PATTERNS, "absent.jsonl", "--follow"], "", "absent.jsonl: cannot be read"],
  [["run", PATTERNS, "-", "--follow", "--events=done"], "", "some of completed"],
  [["run", PATTERNS, "-", "--events=all"], "", "--events needs --follow"],
  [["run", PATTERNS, "-", "--csv", "--json"], "", "cannot be used with"],
  [["run", PATTERNS, "--db=x", "--time=t"], "", "cannot be used with"],
  [["run", PATTERNS, LOG, "--db=x"], "", "takes the place of logs"],
  [["import", LOG], "", "--db"],
  [["run", "-", "-"], "", "only once"],
  [["run", PATTERNS, "-"], '{"time": 1}\n\u001b[2J', "standard input:2: each line must be one JSON object"],
])("Bad input exits with 2 and its cause (%#)", async (args, input, message) => {
  const { status, stdout, stderr } = await siftline(args, input);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/[^\P{Cc}\n]|\n +at /u);
});

it("A field of --refs that no row has draws a note", async () => {
  const { stderr } = await siftline(["run", PATTERNS, LOG, "--refs=Actor,nope"]);
  expect(stderr.match(/--refs: .*/g)).toEqual(['--refs: no row has a value for the field "nope"']);
});

it("--at is in the zone of the log's dates", async () => {
  const log = jsonLines([{ time: "2024-03-01 09:00", type: "arrive", actor: "ann", room: 1 }]);
  const at = (time) => siftline(["run", PATTERNS, "-", "--json", "--zone=Asia/Tokyo", `--at=2024-03-01 ${time}`], log);
  expect([(await at("08:00")).json().length, (await at("10:00")).json().length]).toEqual([0, 1]);
});

it("--at draws a note when it is a date and the times are numbers, or the other way round", async () => {
  const notes = async (time, at) => (await siftline(["run", PATTERNS, "-", "--at", at], `time,a\n${time},x\n`)).stderr;
  expect(await notes("2024-03-01", "2025")).toContain("--at 2025 is a number, but the log's times are dates");
  expect(await notes("5", "2025-01-01")).toContain("is a date, but the log's times are numbers");
  expect((await notes("5", "6")) + (await notes("2024-03-01", "2025-01-01"))).not.toContain("--at");
});

it("A spelling of no value is not taken for a number among texts", async () => {
  const notes = async (...args) =>
    (await siftline(["run", PATTERNS, "-", ...args], "time,type\n1,-1\n2,harm\n")).stderr;
  expect(await notes()).toContain("also holds numbers");
  expect(await notes("--null", "-1")).not.toContain("also holds numbers");
});
