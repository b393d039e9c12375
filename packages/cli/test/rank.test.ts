import { expect, it } from "vitest";
import { jsonLines, scratch, siftline } from "./siftline.ts";

const source = (text) => `pattern harm { meta("text", "${text}") stage e { e.type = "harm"  e.actor -> ?who } }`;
const ROWS = [
  ["=ann\n", "fist"],
  ["cy", "fist"],
  ["bo", "axe"],
  ["bo", "bow"],
].map(([actor, tags], time) => ({ id: `e${time}`, time, type: "harm", actor, tags }));
const run = (...flags) => siftline(["run", scratch("p.sift", source("{who} struck")), "-", ...flags], jsonLines(ROWS));
const scores = async (...flags) => (await run("--json", ...flags)).json().map(({ score }) => score);

it("--rank puts the most surprising first, in batch and incrementally", async () => {
  // (1 + 1/4) / 2 and (1 + 2/4) / 2
  expect(await scores("--rank")).toEqual([0.625, 0.625, 0.75, 0.75]);
  expect(await run("--rank", "--incremental")).toMatchObject({ stdout: (await run("--rank")).stdout });
});

it("--top varies the cast, unless --variety is 0", async () => {
  expect(await scores("--rank", "--top", "2")).toEqual([0.625, 0.75]);
  expect(await scores("--top", "2", "--variety", "0")).toEqual([0.625, 0.625]);
});

it("every output has the sentence, the score and its reasons", async () => {
  const { stdout } = await run("--top", "1");
  expect(stdout).toContain('  bo struck\n  score 0.625: e.tags = "axe" (1 of 4)\n');
  expect(stdout).toContain("1 of 4 stories");
  expect((await run("--rank", "--csv")).stdout).toContain(',0.625,"e.tags = ""axe"" (1 of 4)",bo struck,');
  expect((await run("--rank", "--json")).json()[0]).toMatchObject({ text: "bo struck", reasons: [{ count: 1 }] });
});

it("a sentence stays text in a terminal and a spreadsheet", async () => {
  expect((await run()).stdout).toContain("=ann\\u000a struck");
  expect((await run("--csv")).stdout).toContain(`"'=ann\n struck"`);
});

it("notes a ranking that means nothing", async () => {
  expect((await run("--rank-by", "type")).stderr).toContain("no property sets these stories apart");
});

it.each([
  ["--top 0", "1 or more"],
  ["--top 2 --variety 2", "from 0 to 1"],
  ["--variety 1", "needs --top"],
  ["--rank --follow", "cannot be used with"],
  ["--rank-by tag", 'did you mean "tags"?'],
])("refuses %s", async (flags, message) => {
  expect(await run(...flags.split(" "))).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

it("check catches a name in a sentence that is no variable", async () => {
  const { stdout } = await siftline(["check", scratch("p.sift", source("{woh} struck"))]);
  expect(stdout).toMatch(/p\.sift:1:\d+: warning: .*\{woh\}.*did you mean "who"/);
});
