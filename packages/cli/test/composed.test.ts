import { expect, it } from "vitest";
import { here, siftline } from "./siftline.ts";

const FILE = here("fixtures/composed.sift");
const why = async (...args) => (await siftline(["why", FILE, "--json", ...args])).json();

it("Composed stories print with their prefixes and counts, the same in both modes", async () => {
  const { stdout } = await siftline(["run", FILE]);
  expect(stdout).toContain(`habit (3 times): who = ann, first_depth = 1, last_depth = 3
  1  first_e  s1  type: "slip"; actor: ann; depth: 1
  3  last_e   s3  type: "slip"; actor: ann; depth: 3`);
  expect(stdout).toContain('  4  b_b  e3  type: "battle"');
  expect(stdout).toMatch(/3 stories\n {2}habit +1\n {2}fate_war +1\n {2}fate_pact +0 .*\n {2}fall +1\n$/);
  expect((await siftline(["run", FILE, "--incremental"])).stdout).toBe(stdout);
});

it("A shared anchor is printed for each part", async () => {
  const text = `private pattern p { stage e { e.mood -> ?m } } compose c = p >> p sharing(e)
    graph { @1..2 ann.mood = "sad"  @2 ann.mood = "glad" }`;
  expect((await siftline(["run", "-"], text)).stdout).toContain(`c: a_m = "sad", b_m = "glad"
  1..2  a_e  ann  mood: "sad"
  2     b_e  ann  mood: "glad"`);
});

it("--given takes prefixed and shared variables, each with the kind that the data has", async () => {
  const given = ["who=ann", "first_e=s1", "last_depth=3"].flatMap((text) => ["--given", text]);
  expect(await why(...given)).toMatchObject([{ pattern: "habit", matched: true }]);
  expect(await why("--given", "first_depth=2")).toMatchObject([{ pattern: "habit", matched: false }]);
});

it("--pattern takes an alternative of a choice, which may have lost to its rival", async () => {
  expect(await why("--pattern", "fate_war")).toMatchObject([{ pattern: "fate_war", matched: true }]);
  expect(await why("--pattern", "fate_pact")).toMatchObject([
    { pattern: "fate_pact", matched: false, misses: [{ cause: expect.any(String) }] },
  ]);
  expect((await siftline(["why", FILE, "--pattern", "fate_wra"])).stderr).toContain("did you mean fate_war?");
});
