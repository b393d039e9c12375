import { expect, it, onTestFinished, vi } from "vitest";
import { jsonLines, LOG, PATTERNS, scratch, siftline } from "./siftline.ts";

const csv = async (pattern, rows) =>
  (await siftline(["run", scratch("p.sift", pattern), "-", "--csv"], jsonLines(rows))).stdout;

it("CSV has the same columns with no match as with some, and dates that a spreadsheet reads", async () => {
  const pattern = "pattern p { stage a { a.n -> ?count } }";
  const header = "pattern,first_time,last_time,importance,count,?count,a,a.start,a.end\n";
  const date = "2024-03-01 09:30:00";
  expect(await csv(pattern, [])).toBe(header);
  expect(await csv(pattern, [{ id: "e", time: "2024-03-01T10:30+01:00", n: -5 }])).toBe(
    `${header}p,${date},${date},1,,-5,e,${date},\n`,
  );
});

it.each([
  ["=1+1", "'=1+1"],
  ["@SUM(A1)", "'@SUM(A1)"],
  ["\t-2", "'\\u0009-2"],
  ['say "hi",\nthen go', '"say ""hi"",\nthen go"'],
  ["a;=1", '"a;=1"'],
])("CSV writes the text %j as %j", async (text, cell) => {
  const output = await csv("pattern `+p` { stage `=a` { `=a`.n -> ?v } }", [{ id: "-e", time: 1, n: text }]);
  expect(output).toContain(`,v,'=a,'=a.start,'=a.end\n'+p,1,1,1,,${cell},'-e,1,\n`);
});

it("inspect shows the span, and each field's kinds and commonest values", async () => {
  const log = jsonLines(["01", "02", "04"].map((day, i) => ({ date: `2024-03-${day}`, type: i ? "b" : "a" })));
  const { stdout } = await siftline(["inspect", "-"], log);
  expect(stdout).toContain('time: 2024-03-01 to 2024-03-04 (3d), from the field "date"');
  expect(stdout).toMatch(/type +text +3 +2 +"b" ×2, "a" ×1\n/);
  expect((await siftline(["inspect", "-", "--json"], log)).json()).toMatchObject([{ rows: 3, span: { dated: true } }]);
});

it("Stories have display names, from a log or from a database", async () => {
  const legends = scratch(
    "legends.xml",
    `<df_world><historical_figures><historical_figure><id>7</id><name>urist</name></historical_figure></historical_figures>
    <historical_events><historical_event><id>1</id><year>5</year><type>hf died</type><hfid>7</hfid></historical_event></historical_events></df_world>`,
  );
  const db = scratch("world.grafeo");
  await siftline(["import", legends, "--db", db]);
  for (const args of [[legends], ["--db", db]]) {
    const { stdout } = await siftline(["run", "-", ...args], "pattern p { stage a { a.hfid -> ?who } }");
    expect(stdout).toMatch(/^p: who = urist \(.*7\)/i);
  }
});

it("Progress shows only in a long run on a terminal, and is cleared", async () => {
  const stderr = async (isTTY) => (await siftline(["run", PATTERNS, LOG], "", { isTTY })).stderr;
  let [now, step] = [0, 0];
  const clock = vi.spyOn(performance, "now").mockImplementation(() => {
    now += step;
    return now;
  });
  onTestFinished(() => clock.mockRestore());
  expect(await stderr(true)).not.toContain("\r");
  step = 2000;
  expect(await stderr(false)).not.toContain("\r");
  expect((await stderr(true)).split("\r\u001b[K")).toEqual(expect.arrayContaining(["sifting…"]));
  expect((await stderr(true)).split("\r\u001b[K").at(-1)).not.toContain("…");
});

it.each(["run", "why", "check", "inspect", "import", "playground"])("The help of %s has examples", async (command) => {
  const { status, stdout } = await siftline([command, "--help"]);
  expect(status).toBe(0);
  expect(stdout).toContain(`Examples:\n  siftline ${command} `);
});
