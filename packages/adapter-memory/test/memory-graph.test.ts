import { type Edge, ref, type Value } from "@siftline/core";
import { expect, test, vi } from "vitest";
import { MemoryGraph } from "../src/index.ts";
import { Column } from "../src/tables/column.ts";

const range = (length: number) => Array.from({ length }, (_, i) => i);
const ids = (edges: Iterable<Edge>) => [...edges].map(({ id }) => id);

/** The cells that `work` reads, and the highest that it writes: measures of time and room that never vary by machine. */
function cost(work: () => void) {
  const get = vi.spyOn(Column.prototype, "get");
  const set = vi.spyOn(Column.prototype, "set");
  work();
  const highest = set.mock.calls.reduce((most, [index]) => Math.max(most, index), 0);
  const reads = get.mock.calls.length;
  vi.restoreAllMocks();
  return { reads, highest };
}

test("values of different kinds never match", () => {
  const graph = new MemoryGraph();
  const values: Value[] = [1, "1", true, ref("1"), 0, false, "", "true"];
  for (const value of values) graph.addEdge({ source: "1", label: "is", value, start: 0 });
  expect(values.map((value) => ids(graph.edgesLabelled("is", value)))).toEqual(range(8).map((id) => [id]));
  expect(ids(graph.edgesLabelled("is", -0))).toEqual([4]);
  expect([...graph.edgesLabelled("is", "unknown"), ...graph.edgesLabelled("is", ref("unknown"))]).toEqual([]);
});

test("reads take a numeric id too, and add no node", () => {
  const graph = new MemoryGraph();
  const edge = graph.addEdge({ source: "7", label: "is", value: 1, start: 0 });
  expect([graph.edgesAt(7, "is", 0), graph.edgesFrom(7, "is"), graph.edgesAt(8, "is", 0)]).toEqual([
    [edge],
    [edge],
    [],
  ]);
  expect(graph.nodeCount()).toBe(1);
});

test("thousands of names and values stay findable as others come and go", () => {
  const graph = new MemoryGraph();
  const add = (i: number) => graph.addEvent({ id: `e${i}`, text: `t${i}`, number: i / 4 });
  const events = range(6000).map(add);
  for (let i = 0; i < 6000; i += 3) {
    expect(ids(graph.edgesLabelled("text", `t${i}`))).toEqual([2 * i]);
    graph.removeNode(`e${i}`);
    events[i] = [];
    events.push(add(events.length));
  }
  const found = events.map((_, i) => [
    ...graph.edgesLabelled("text", `t${i}`),
    ...graph.edgesLabelled("number", i / 4),
  ]);
  expect(found).toEqual(events);
  expect(events.map((_, i) => graph.hasNode(`e${i}`))).toEqual(events.map((edges) => edges.length > 0));
});

test.each([
  ["edges", (graph) => graph.edges()],
  ["edgesLabelled", (graph) => graph.edgesLabelled("is")],
  ["edgesLabelled with a value", (graph) => graph.edgesLabelled("is", 1)],
])("%s passes over edges that are added or removed while it is read", (_, read) => {
  const graph = new MemoryGraph();
  const add = () => graph.addEdge({ source: "a", label: "is", value: 1, start: 0 });
  const edges = range(8).map(add);
  const removals = { 0: [0], 1: [2], 3: [3, 4], 6: [6, 7] };
  const seen: number[] = [];
  for (const { id } of read(graph)) {
    seen.push(id);
    for (const gone of removals[id] ?? []) graph.removeEdge(edges[gone]);
    add();
  }
  expect(seen).toEqual([0, 1, 3, 5, 6]);
});

test("a long history is not read to use a fact, now or in the past", () => {
  const graph = new MemoryGraph();
  const mood = (start: number) => ({ source: "hub", label: "mood", value: start, start });
  const history = range(20_000).map((start) => {
    graph.addEdge({ ...mood(start), label: "met" });
    return graph.setEdge(mood(start)).added;
  });
  graph.addEdge({ ...mood(0), value: "for good" });
  graph.edgesLabelled("mood", 0)[Symbol.iterator]().next();
  const values = (time: number) => graph.edgesAt("hub", "mood", time).map(({ value }) => value);
  const { reads } = cost(() => {
    expect(values(19_999)).toEqual(["for good", 19_999]);
    expect(values(9000)).toEqual([9000, "for good"]);
    expect(ids(graph.edgesLabelled("mood", 9000))).toEqual([history[9000].id]);
    graph.endEdge(graph.addEdge(mood(5000)), 5001);
    graph.removeEdge(history[12_000]);
    graph.setEdge(mood(20_000));
  });
  expect(reads).toBeLessThan(10_000);
});

test("the room of removed edges, nodes, labels and texts is used again, and their ids are not", () => {
  const graph = new MemoryGraph();
  const cycle = (i: number) => {
    graph.addEvent({ id: `e${i}`, [`label${i}`]: range(40).map((n) => `text ${i} ${n}`), to: ref(`n${i}`) });
    graph.edgesAt(`e${i}`, "to", 0);
    expect(ids(graph.edgesLabelled(`label${i}`, `text ${i} 0`))).toEqual([41 * i]);
    graph.removeNode(`n${i}`);
    graph.removeNode(`e${i}`);
  };
  range(400).forEach(cycle);
  expect(cost(() => cycle(400)).highest).toBeLessThan(300);
  expect([graph.nodeCount(), graph.edgeCount()]).toEqual([0, 0]);
});

test("labels and values are listed once each, in the order of the edges that are left", () => {
  const graph = new MemoryGraph();
  const add = (label: string, value: Value) => graph.addEdge({ source: "a", label, value, start: 0 });
  const [first, gone] = [add("x", 7), add("gone", 1), add("y", 1)];
  for (const value of [1, "1", true, ref("1"), 1, ref("1")]) add("x", value);
  graph.removeEdge(first);
  graph.removeEdge(gone);
  expect(graph.labels()).toEqual(["y", "x"]);
  expect(graph.valuesOf("x")).toEqual([1, "1", true, ref("1")]);
  expect(graph.valuesOf("gone")).toEqual([]);
});
