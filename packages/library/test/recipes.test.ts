import { MemoryGraph } from "@siftline/adapter-memory";
import { isRef, SiftEngine } from "@siftline/core";
import { parse } from "@siftline/dsl";
import { describe, expect, it } from "vitest";
import { RECIPES } from "../src/index.ts";

/** Plays an example a tick at a time, keeping the matches that the engine has reported and not retracted. */
function play({ source, functions }, example) {
  const { patterns, edges, now } = parse(`${source}\n${example.graph}`);
  const graph = new MemoryGraph();
  const [live, batch] = [new SiftEngine({ functions }), new SiftEngine({ functions })];
  for (const pattern of patterns) for (const engine of [live, batch]) engine.register(pattern);
  const standing = new Map();
  const record = (events) => {
    for (const { type, match } of events) {
      if (type === "completed") standing.set(JSON.stringify(match), match);
      if (type === "retracted") standing.delete(JSON.stringify(match));
    }
  };
  for (const time of new Set(edges.map(({ start }) => start).sort((a, b) => a - b))) {
    const added = edges.filter(({ start }) => start === time).map((edge) => graph.addEdge(edge));
    for (const edge of added) record(live.onEdgeAdded(graph, edge));
  }
  if (now !== undefined) graph.setTime(now);
  record(live.endTick(graph));
  return { incremental: [...standing.values()], batch: batch.evaluate(graph), why: (n) => batch.whyNot(graph, n) };
}

const sentence = ({ metadata, bindings }) =>
  metadata.text.replace(/\{(\w+)\}/g, (_, name) => (isRef(bindings[name]) ? bindings[name].node : bindings[name]));

describe.each(RECIPES)("$title", (recipe) => {
  it("finds its story once, in batch and incrementally", () => {
    const { batch, incremental } = play(recipe, recipe.match);
    expect(batch.map(sentence)).toEqual([recipe.match.text]);
    expect(incremental).toEqual(batch);
  });

  it("does not find its near miss, in batch or incrementally", () => {
    expect(play(recipe, recipe.nearMiss)).toMatchObject({ batch: [], incremental: [] });
  });

  it("says why the near miss fell short", () => {
    expect(play(recipe, recipe.nearMiss).why(recipe.name).misses[0].cause).toBe(recipe.nearMiss.cause);
  });
});

describe("the library", () => {
  const everything = RECIPES.map(({ source }) => source).join("\n");

  it("makes one pattern file, with one public pattern for each recipe", () => {
    const reported = parse(everything).patterns.filter((pattern) => !pattern.private);
    expect(reported.map(({ name }) => name)).toEqual(RECIPES.map(({ name }) => name));
  });

  it("shows every cause of a miss", () => {
    const causes = new Set(RECIPES.map(({ nearMiss }) => nearMiss.cause));
    expect(causes).toEqual(new Set(["waiting", "blocked", "temporal", "deadline", "order", "clause", "missing"]));
  });
});
