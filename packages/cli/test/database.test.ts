import { existsSync, readFileSync } from "node:fs";
import { GrafeoGraph } from "@siftline/adapter-grafeo";
import { expect, it, onTestFinished, vi } from "vitest";
import { jsonLines, LOG, PATTERNS, scratch, siftline } from "./siftline.ts";

const arrive = { time: "2024-03-01", type: "arrive", actor: "ann" };
const harm = { time: "2024-03-02", type: "harm", actor: "bo", target: "ann", place: "inn" };
const add = (db, rows, ...args) => siftline(["import", "-", "--db", db, ...args], jsonLines(rows));
const sift = async (db) => (await siftline(["run", PATTERNS, "--db", db])).stdout;

it.each([[[]], [["--patterns", PATTERNS]]])("A database answers as its log does (%#)", async (args) => {
  const db = scratch("inn.grafeo");
  expect((await siftline(["import", LOG, "--db", db, "--end=until", ...args])).status).toBe(0);
  for (const command of [["run"], ["run", "--incremental", "--at=12"], ["why", "--at=3"], ["check"]]) {
    const { stdout } = await siftline([...command, PATTERNS, LOG, "--end=until"]);
    expect(await siftline([...command, PATTERNS, "--db", db])).toMatchObject({ status: 0, stdout });
  }
});

it("Importing again adds only what is new, and rows with no id stay apart", async () => {
  const db = scratch("inn.grafeo");
  await add(db, [arrive]);
  expect((await add(db, [arrive], "--refs=actor")).stdout).toContain(" 0 edges added");
  await add(db, [harm]);
  expect(await sift(db)).toMatch(/2024-03-01 {2}came {2}row#1 .*\n {2}2024-03-02 {2}hurt {2}row#2/);
  await add(db, [arrive, harm, harm]);
  expect(await sift(db)).toContain("2 stories");
});

it("A bad row or times of another kind leave the database as it was", async () => {
  const db = scratch("inn.grafeo");
  expect((await add(db, [arrive, "bad"])).status).toBe(2);
  expect(existsSync(db)).toBe(false);
  await add(db, [arrive]);
  expect((await add(db, [harm, "bad"])).status).toBe(2);
  expect((await add(db, [{ ...harm, time: 2e12 }])).stderr).toContain("its times are dates, but the log's are numbers");
  expect(await sift(db)).toContain("0 stories");
});

it("A write that fails part-way keeps nothing", async () => {
  const [db, unborn] = [scratch("inn.grafeo"), scratch("new.grafeo")];
  await add(db, [arrive]);
  const spy = vi.spyOn(GrafeoGraph.prototype, "setMetadata").mockImplementation(() => {
    throw new Error("disk full");
  });
  onTestFinished(() => spy.mockRestore());
  for (const path of [db, unborn]) expect((await add(path, [harm], "--refs=place")).status).toBe(1);
  expect(await sift(db)).toContain("0 stories");
  expect(existsSync(unborn)).toBe(false);
});

it.each(["run", "why", "check"])("%s makes no database, and leaves alone a file that is none", async (command) => {
  const [absent, other] = [scratch("absent.grafeo"), scratch("notes.grafeo", "my notes")];
  for (const db of [absent, other]) expect((await siftline([command, PATTERNS, "--db", db])).status).toBe(2);
  expect([existsSync(absent), readFileSync(other, "utf8")]).toEqual([false, "my notes"]);
});

it("A program's database is sifted as of its own clock", async () => {
  const path = scratch("game.grafeo");
  const graph = new GrafeoGraph({ path });
  graph.addEdge({ source: "e", label: "t", value: 1, start: 1 });
  graph.setTime(9);
  graph.close();
  const pattern = "pattern p { stage a { a.t = 1 } unless after a within 5 { m.t = 2 } }";
  expect((await siftline(["run", "-", "--db", path, "--json"], pattern)).json()).toHaveLength(1);
});
