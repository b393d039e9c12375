import { applyRepair, type Miss, SiftEngine } from "@siftline/core";
import { expect, test } from "vitest";
import { adapters } from "./support/adapters.ts";
import { forAllStagedCases } from "./support/random-cases.ts";
import { functions } from "./support/random-patterns.ts";

const progress = ({ stages }: Miss) => stages.filter(({ status }) => status === "matched").length;

/** A story waits only for a short while, so a pattern with `within` is asked about at every time. */
function questions({ name, unless }, dice) {
  const mayWait = unless.some(({ window }) => window.within !== undefined);
  const times = mayWait ? [1, 2, 3, 4, 5, 6, 7, undefined] : [dice.chance(25) ? dice.below(8) : undefined];
  return times.map((at) => ({ name, at }));
}

test("a repair takes its miss further or makes the pattern match, and most misses have one", () => {
  const misses: Miss[] = [];
  forAllStagedCases((each) => {
    const dice = each.dice();
    const engine = new SiftEngine({ functions });
    for (const pattern of each.patterns()) engine.register(pattern);
    const newGraph = dice.pick(Object.values(adapters));
    for (const share of [100, 60, 25]) {
      const graph = newGraph();
      for (const edge of each.edges) if (dice.chance(share)) graph.addEdge(edge);
      for (const { name, at } of engine.patterns().flatMap((pattern) => questions(pattern, dice))) {
        for (const miss of engine.whyNot(graph, name, { at }).misses) {
          misses.push(miss);
          const { repair, stages, bindings } = miss;
          if (repair === undefined) continue;
          const isWhole = progress(miss) === stages.length;
          // A whole story may get new events, but keeps its other bindings.
          const isKept = ([variable]) => !isWhole || stages.every(({ stage }) => stage !== variable);
          const given = Object.fromEntries(Object.entries(bindings).filter(isKept));
          const then = at === undefined ? at : Math.max(repair.waitUntil ?? at, ...repair.add.map((e) => e.start), at);
          const { result } = engine.whatIf(graph, (world) => {
            applyRepair(world, JSON.parse(JSON.stringify(repair)));
            return engine.whyNot(world, name, { given, at: then });
          });
          const reached = result.matched ? Infinity : progress(result.misses[0]!);
          expect(reached, `${name} at ${at}: ${miss.message} ${JSON.stringify(repair)}`).toBeGreaterThan(
            progress(miss),
          );
        }
      }
    }
  }, 40);
  const share = misses.filter(({ repair }) => repair).length / misses.length;
  expect(new Set(misses.filter(({ repair }) => repair).map(({ cause }) => cause)).size).toBe(7);
  // Many random patterns contradict themselves, or the bindings of a miss.
  expect(share).toBeGreaterThan(0.75);
});
