import { MemoryGraph } from "@siftline/adapter-memory";
import { ref, SiftEngine } from "@siftline/core";
import { parse } from "@siftline/dsl";
import fc from "fast-check";
import { expect, test } from "vitest";
import { GrafeoGraph } from "../src/index.ts";
import { fillInn, newPath, withGraph } from "./support.ts";

const abort = new Error("abort");

function abandon(graph, work) {
  const doomed = () => {
    work();
    throw abort;
  };
  expect(() => graph.transaction(doomed)).toThrow(abort);
}

function write(graph, [kind, a, b]) {
  const edges = [...graph.edges()];
  const edge = edges[a % edges.length];
  const [source, value] = [`n${a % 3}`, b % 2 ? ref(`n${b % 3}`) : b % 3];
  if (kind === 0) graph.addEvent({ time: b, type: "meet", who: [ref(source), value] });
  else if (kind === 1) graph.setEdge({ source, label: "likes", value, start: b });
  else if (kind === 2 && edge) graph.endEdge(edge, Math.min(edge.end ?? Infinity, edge.start + b));
  else if (kind === 3 && edge) graph.removeEdge(edge);
  else if (kind === 4 && graph.hasNode(source)) graph.removeNode(source);
  else if (kind === 5) graph.addNode(source);
  else graph.setTime(Math.max(graph.now(), b));
}

const writes = fc.array(fc.tuple(fc.nat(6), fc.nat(20), fc.nat(9)), { maxLength: 8 });
const { patterns } = parse(`pattern p { stage a { a.type = "meet"  a.who -> ?x  ?x.likes -> ?y } }`);

test("only kept transactions reach the file and an attached engine, however they nest", () => {
  const rounds = fc.array(fc.tuple(writes, writes, writes, fc.boolean()), { minLength: 3, maxLength: 8 });
  const property = fc.property(rounds, (transactions) => {
    const [path, model, engine] = [newPath(), new MemoryGraph(), new SiftEngine()];
    engine.register(patterns[0]);
    let standing = 0;
    engine.on("completed", () => standing++);
    engine.on("retracted", () => standing--);
    withGraph(path, (graph) => {
      engine.attach(graph);
      const writeAll = (list) => list.map((each) => write(graph, each));
      for (const [first, undone, last, isKept] of transactions) {
        const work = () => {
          writeAll(first);
          // An engine that is asked hears the writes so far early, and again at the commit.
          if (isKept && first.length % 2) engine.partials(graph);
          abandon(graph, () => writeAll(undone));
          writeAll(last);
        };
        if (isKept) {
          graph.transaction(work);
          for (const each of [...first, ...last]) write(model, each);
        } else abandon(graph, work);
        expect(graph.export()).toEqual(model.export());
        expect(standing).toBe(engine.evaluate(graph).length);
      }
    });
    expect(withGraph(path, (graph) => graph.export())).toEqual(model.export());
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
}, 60_000);

test("subscribers hear a transaction once, after it, and their errors do not undo it", () => {
  const graph = new GrafeoGraph();
  const heard = [];
  graph.subscribe((changes) => {
    heard.push(changes.map(({ type }) => type));
    throw abort;
  });
  const work = () => {
    graph.addEvent({ type: "rain" });
    graph.setTime(4);
    expect(heard).toEqual([]);
  };
  expect(() => graph.transaction(work)).toThrow(abort);
  expect([heard, graph.edgeCount(), graph.now()]).toEqual([[["added", "time"]], 1, 4]);
});

test("a write that the database refuses half-way leaves nothing", () => {
  const path = newPath();
  const after = withGraph(path, (graph) => {
    fillInn(graph);
    const before = graph.export();
    expect(() => graph.addEvent({ time: 50, type: "speech", text: "x".repeat(17 << 20) })).toThrow("16 MiB");
    expect(graph.export()).toEqual(before);
    graph.addEvent({ type: "silence" });
    return graph.export();
  });
  expect(withGraph(path, (graph) => graph.export())).toEqual(after);
});

test("a transaction cannot wait, or close its graph", () => {
  const graph = new GrafeoGraph();
  expect(() => graph.transaction(async () => graph.addNode("a"))).toThrow("must be synchronous");
  expect(() => graph.transaction(() => Promise.resolve(graph.addNode("a")))).toThrow("must be synchronous");
  expect(() => graph.transaction(() => graph.close())).toThrow("a transaction is under way");
  expect(graph.transaction(() => graph.nodeCount())).toBe(0);
});

test("graphs in memory keep to themselves when one rolls back or closes", () => {
  const [first, second, model] = [new GrafeoGraph(), new GrafeoGraph(), new MemoryGraph()];
  first.addEvent({ id: "ann", type: "stray" });
  fillInn(second);
  fillInn(model);
  abandon(first, () => first.removeNode("ann"));
  expect([...first.nodes()]).toEqual(["ann"]);
  first.close();
  abandon(second, () => second.removeNode("ann"));
  expect(second.export()).toEqual(model.export());
});
