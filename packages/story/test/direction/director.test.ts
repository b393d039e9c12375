import { MemoryGraph } from "@siftline/adapter-memory";
import { ref, SiftEngine } from "@siftline/core";
import { parse } from "@siftline/dsl";
import { expect, it } from "vitest";
import { createNarrative, Director, reviewNarrative } from "../../src/index.ts";

const { patterns } = parse(`
  pattern joke { stage a { a.type = "joke" } }
  pattern heist importance 20 { stage a { a.type = "plan" } stage b { b.type = "enter" } stage c { c.type = "steal" } }
  pattern arm { stage a { a.type = "arm"  a.actor -> ?who }  unless after a { m.type = "disarm" } }
  pattern fire { stage a { a.type = "fire"  a.actor -> ?who } }`);
const perform = (world, type) => world.addEvent({ type, actor: ref("ann") });
const PLANTS = { plants: [{ opens: "arm", closes: "fire" }] };
const ONLY_COMPLETIONS = { progress: 0, pivots: 0, surprise: 0, importance: 0 };

function game(options = {}) {
  const graph = new MemoryGraph();
  const engine = new SiftEngine();
  for (const pattern of patterns) engine.register(pattern);
  engine.attach(graph);
  const director = new Director(engine, graph, { perform, narrative: createNarrative(PLANTS), ...options });
  graph.setTime(0);
  const play = (type) => {
    perform(graph, type);
    graph.setTime(graph.now() + 1);
  };
  return { graph, engine, director, play };
}

it("Candidates are ranked with reasons, and ties keep their order", () => {
  const { director, play } = game();
  play("arm");
  const ranked = director.rank(["nap", "joke", "idle", "fire", "disarm"]);
  expect(ranked.map(({ action }) => action)).toEqual(["fire", "joke", "nap", "idle", "disarm"]);
  expect(ranked[0].reasons).toContainEqual({ term: "payoffs", points: 3, text: "plants paid off: +1" });
  expect(ranked[4].reasons[0].text).toBe("undoes arm (who ann)");
  expect(director.rank([])).toEqual([]);
});

it("Looking ahead finds a story that no single action completes, and discounts it", () => {
  const { director } = game({ weights: { ...ONLY_COMPLETIONS, importance: 1 } });
  const actions = ["joke", "steal", "enter", "plan"];
  const [best] = director.rank(actions, { depth: 3, discount: 0.5 });
  expect(best).toMatchObject({ action: "plan", followUps: ["enter", "steal"], isExhaustive: true });
  // Completions: 3 × 1/4. Importance: 20 × (1/3 + 2/3 × 1/2 + 1 × 1/4).
  expect(best.breakdown.completions).toBe(0.75);
  expect(best.score).toBeCloseTo(0.75 + 55 / 3, 9);
  const pick = (depth) =>
    director.rank(["nap", "plan"], { depth, next: () => ["enter", "steal"], weights: { importance: 0 } })[0].action;
  expect([2, 3].map(pick)).toEqual(["nap", "plan"]);
});

it("Later actions come from the world as the line has left it, and a line may end early", () => {
  const { director } = game({ weights: ONLY_COMPLETIONS });
  const next = (world, taken) => (world.now() === 5 && taken[0] === "arm" ? ["fire"] : []);
  const ranked = director.rank(["joke", "arm"], { depth: 4, next, timeStep: 5, discount: 1 });
  // Two completions and a payoff, at 3 each.
  expect(ranked).toMatchObject([
    { action: "arm", followUps: ["fire"], score: 9 },
    { followUps: [], score: 3 },
  ]);
});

it.each([0, 7, 60])("A budget of %d bounds the work of a deep search", (budget) => {
  let calls = 0;
  const { director } = game({ tension: () => void calls++ });
  calls = 0;
  const ranked = director.rank(["joke", "plan", "enter"], { depth: 20, budget });
  expect(calls).toBe(3 + budget - (budget % 3));
  expect(ranked.map(({ isExhaustive }) => isExhaustive)).toEqual([false, false, false]);
});

it("Ranking is repeatable and leaves everything as it was, even when an action throws", () => {
  const { graph, engine, director, play } = game({ stallAfter: 1 });
  for (const type of ["plan", "arm"]) play(type);
  const state = () => JSON.stringify([graph.export(), engine.save(), engine.partials(graph), director.narrative]);
  const before = state();
  const rank = () => director.rank(["enter", "fire", "disarm"], { depth: 3 });
  const first = rank();
  expect(() => director.rank(["fire"], { depth: 2, next: () => [Symbol()] })).toThrow();
  expect(rank()).toEqual(first);
  expect(state()).toBe(before);
});

it("Tension, stalls and pivots are read from the world", () => {
  const { director, play } = game({
    stallAfter: 2,
    tension: (world) => [...world.edgesLabelled("type", "shout")].length,
  });
  for (const type of ["plan", "nap"]) play(type);
  const [shout, nap] = director.rank(["nap", "shout"]);
  expect(shout.breakdown).toMatchObject({ tension: 1, pivots: 0.25, stalls: -0.5 });
  expect(nap.breakdown).toMatchObject({ tension: 0, pivots: 0, stalls: -0.5 });
  expect(director.rank(["enter"])[0].breakdown.stalls).toBe(0);
});

it("A loaded game ranks as the saved one does, and undoes a match from before the save", () => {
  const { graph, engine, director, play } = game();
  for (const type of ["joke", "arm"]) play(type);
  const saved = JSON.parse(JSON.stringify([graph.export(), engine.save(), director.narrative]));
  const loaded = new MemoryGraph();
  loaded.import(saved[0]);
  const restored = SiftEngine.restore(saved[1], loaded);
  restored.attach(loaded);
  const resumed = new Director(restored, loaded, { perform, narrative: saved[2] });
  expect(resumed.rank(["joke", "fire"], { depth: 2 })).toEqual(director.rank(["joke", "fire"], { depth: 2 }));
  director.detach();
  for (const world of [graph, loaded]) perform(world, "disarm");
  expect([director, resumed].map(({ narrative }) => reviewNarrative(narrative).waiting.length)).toEqual([1, 0]);
});

it("Bad input is refused by name", () => {
  expect(() => game({ perform: undefined })).toThrow("Director: perform must be a function");
  expect(() => game({ weights: { payofs: 1 } })).toThrow("payofs");
  expect(() => game({ narrative: createNarrative({ threads: [{ opens: "arm", closes: "fyre" }] }) })).toThrow(
    /"fyre".*fire/,
  );
  expect(() => game().director.rank(["joke"], { depth: 0 })).toThrow(
    "rank: depth must be a whole number from 1 to 100",
  );
  expect(() => game({ perform: async () => {} }).director.rank(["joke"])).toThrow("perform must be synchronous");
});
