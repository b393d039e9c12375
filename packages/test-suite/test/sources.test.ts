import { MemoryGraph } from "@siftline/adapter-memory";
import { callbackSource, filteredSource } from "@siftline/core";
import { expect, test } from "vitest";
import { adapterTests } from "../src/index.ts";
import { identityOf } from "../src/reference/identity.ts";
import { ListStore } from "./support/list-store.ts";
import { attached, randomMoves, write } from "./support/moves.ts";
import { forAllCases } from "./support/random-cases.ts";

const bound = (object, ...names) =>
  Object.fromEntries(names.filter((name) => name in object).map((name) => [name, object[name].bind(object)]));

/** An adapter that reads from one object and writes to another. */
const joined = (source, store) => ({
  ...bound(source, "now", "edgesAt", "edgesFrom", "edgesLabelled", "subscribe", "unannounced"),
  ...bound(store, "addEdge", "addEvent", "endEdge", "removeEdge", "setTime"),
});

function overCallbacks(...optional) {
  const store = new MemoryGraph();
  const source = callbackSource(bound(store, "now", "edges", ...optional));
  store.subscribe((changes) => source.announce(changes));
  // Writes made by listeners wait in the store, not in the source.
  return { ...joined(source, store), ...bound(store, "unannounced") };
}

/** Every edge gets a twin, which the view must hide. */
function overTwins(store) {
  const twinOrder = 12345;
  const adapter = joined(
    filteredSource(store, ({ order }) => order !== twinOrder),
    store,
  );
  const addEdge = (input) => {
    store.addEdge({ ...input, order: twinOrder });
    return store.addEdge(input);
  };
  return { ...adapter, addEdge };
}

adapterTests({
  bare: () => new ListStore(),
  callbacks: () => overCallbacks(),
  fastCallbacks: () => overCallbacks("edgesAt", "edgesFrom", "edgesLabelled"),
  view: () => overTwins(new MemoryGraph()),
  bareView: () => overTwins(new ListStore()),
});

test("an engine attached to a view keeps the promise, however the filter changes its mind", () => {
  forAllCases((each) => {
    const dice = each.dice();
    const graph = new MemoryGraph();
    const hidden = new Set<number>();
    for (const id of each.edges.keys()) if (dice.chance(25)) hidden.add(id);
    const view = filteredSource(graph, ({ id }) => !hidden.has(id));
    const { engine, hear } = attached(view, each.patterns());
    const standing = new Set<string>();
    const check = () => {
      for (const { type, match } of hear([])) {
        if (type === "completed") standing.add(identityOf(match));
        if (type === "retracted") expect(standing.delete(identityOf(match))).toBe(true);
      }
      expect([...standing].sort()).toEqual(engine.evaluate(view).map(identityOf).sort());
    };
    for (const move of randomMoves(each.edges, dice)) {
      write(graph, move);
      if (!dice.chance(15)) continue;
      const edges = [...graph.edges()].filter(() => dice.chance(15));
      for (const { id } of edges) if (!hidden.delete(id) && dice.chance(40)) hidden.add(id);
      view.reconsider(edges);
      check();
    }
    check();
  });
});
