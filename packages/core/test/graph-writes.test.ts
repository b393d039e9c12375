import { MemoryGraph } from "@siftline/adapter-memory";
import { type GraphChange, ref, SiftError } from "@siftline/core";
import { describe, expect, test } from "vitest";

const mood = { source: "ann", label: "mood", value: "calm", start: 5 };
const fields = (edges) => edges.map(({ label, value }) => [label, value]);

function listenedTo() {
  const graph = new MemoryGraph();
  const heard: (readonly GraphChange[])[] = [];
  const stop = graph.subscribe((changes) => heard.push(changes));
  return { graph, heard, stop };
}

describe("addEvent", () => {
  test("every field becomes an edge with the event's interval and order", () => {
    const edges = new MemoryGraph().addEvent({ id: "e", time: 3, end: 4, order: 2, type: "harm", actor: ref("ann") });
    expect(edges).toEqual([
      { id: 0, source: "e", label: "type", value: "harm", start: 3, end: 4, order: 2 },
      { id: 1, source: "e", label: "actor", value: ref("ann"), start: 3, end: 4, order: 2 },
    ]);
  });

  test("lists give several edges, nested objects dotted labels, and null none", () => {
    const event = { tags: ["a", [0], null], at: { node: "inn", floor: { lit: false } }, gone: null, none: [] };
    expect(fields(new MemoryGraph().addEvent(event))).toEqual([
      ["tags", "a"],
      ["tags", 0],
      ["at.node", "inn"],
      ["at.floor.lit", false],
    ]);
  });

  test("__proto__ is an ordinary label", () => {
    expect(fields(new MemoryGraph().addEvent(JSON.parse('{"__proto__": 1}')))).toEqual([["__proto__", 1]]);
  });

  test("an event with no time happens now, or at 0 in a new graph", () => {
    const graph = new MemoryGraph();
    expect(graph.addEvent({ type: "a" })[0].start).toBe(0);
    graph.setTime(7);
    expect(graph.addEvent({ type: "b" })[0].start).toBe(7);
  });

  test("an event with no id gets a name that no node has", () => {
    const usual = new MemoryGraph().addEvent({ type: "a" })[0].source;
    const graph = new MemoryGraph();
    graph.addNode(usual);
    graph.addEvent({ type: "a" });
    graph.addEvent({ type: "a" });
    expect(graph.nodeCount()).toBe(3);
  });
});

describe("setEdge", () => {
  test("it ends every value of that source and label, and no other", () => {
    const graph = new MemoryGraph();
    const old = [graph.addEdge(mood), graph.addEdge({ ...mood, value: "tired", end: 20 })];
    const others = [graph.addEdge({ ...mood, label: "job" }), graph.addEdge({ ...mood, source: "bo" })];
    const { ended, added } = graph.setEdge({ ...mood, value: "angry", start: 8 });
    expect(ended).toEqual(old.map((edge) => ({ ...edge, end: 8 })));
    expect([...graph.edges()]).toEqual([...ended, ...others, added]);
    expect(graph.edgesAt("ann", "mood", 8)).toEqual([added]);
  });

  test("it leaves alone a value that starts later in the same tick", () => {
    const graph = new MemoryGraph();
    graph.addEdge({ ...mood, order: 2 });
    expect(graph.setEdge({ ...mood, order: 1 }).ended).toEqual([]);
  });

  test("it ends a value only once, however often the fact changes in a tick", () => {
    const graph = new MemoryGraph();
    graph.setEdge(mood);
    const second = graph.setEdge(mood).added;
    expect(graph.setEdge(mood).ended).toEqual([{ ...second, end: 5 }]);
  });
});

test("a numeric id names the same node as its decimal string", () => {
  const graph = new MemoryGraph();
  graph.addNode(7);
  graph.addEvent({ id: 7, friend: ref(8) });
  graph.addEdge({ source: "7", label: "friend", value: ref("8"), start: 0 });
  expect([...graph.nodes()]).toEqual(["7", "8"]);
  expect(graph.hasNode(8)).toBe(true);
  expect(graph.removeNode(8)).toHaveLength(2);
});

test("a late edge or a removal does not turn the clock back", () => {
  const graph = new MemoryGraph();
  graph.removeEdge(graph.addEdge(mood));
  graph.addEdge({ ...mood, start: 1 });
  expect(graph.now()).toBe(5);
});

describe("an error names its cause and leaves the graph as it was", () => {
  const fresh = { source: "new", label: "knows", value: ref("other"), start: 9 };
  const cycle: Record<string, unknown> = {};
  cycle.again = cycle;
  test.each([
    ["a start of NaN", (graph) => graph.addEdge({ ...fresh, start: NaN }), /addEdge: start .* NaN/],
    ["an infinite value", (graph) => graph.addEdge({ ...fresh, value: Infinity }), /knows .* Infinity/],
    ["an end before the start", (graph) => graph.addEdge({ ...fresh, end: 8 }), /new.knows cannot end at 8/],
    ["a label that is not text", (graph) => graph.addEdge({ ...fresh, label: 1 }), /label .* a string/],
    ["no edge", (graph) => graph.addEdge(null), /must be an object/],
    ["a bad new value of a fact", (graph) => graph.setEdge({ ...mood, start: 6, value: NaN }), /setEdge: mood/],
    ["a bad last field", (graph) => graph.addEvent({ time: 9, a: ref("x"), when: new Date(0) }), /addEvent: when/],
    ["an event with no field", (graph) => graph.addEvent({ id: "e", time: 9 }), /e has no field/],
    ["an event that contains itself", (graph) => graph.addEvent({ a: 1, cycle }), /nested more than 32/],
    ["a clock set back", (graph) => graph.setTime(4), /cannot go back to 4/],
    ["an edge ended before its start", (graph, edge) => graph.endEdge(edge, 4), /cannot end at 4/],
    ["an end moved later", (graph, edge) => graph.endEdge(edge, 11), /already ends at 10/],
    ["another graph's edge", (graph) => graph.removeEdge(new MemoryGraph().addEdge(fresh)), /not in this graph/],
    ["an edge that was never stored", (graph) => graph.removeEdge(mood), /one that this graph returned/],
    ["an id alone", (graph) => graph.removeEdge({ id: 0 }), /not in this graph/],
    ["an edge with no value", (graph, edge) => graph.removeEdge({ ...edge, value: null }), /not in this graph/],
    ["an unknown node", (graph) => graph.removeNode("bo"), /no node bo/],
  ])("%s is refused", (_, write, message) => {
    const { graph, heard } = listenedTo();
    const edge = graph.addEdge({ ...mood, value: ref("ann"), end: 10 });
    expect(() => write(graph, edge)).toThrow(SiftError);
    expect(() => write(graph, edge)).toThrow(message);
    expect([[...graph.edges()], [...graph.nodes()], graph.now(), heard.length]).toEqual([[edge], ["ann"], 5, 1]);
    expect(graph.addEdge(mood).id).toBe(1);
  });
});

describe("subscribe", () => {
  test("each write is one message, until the subscription ends", () => {
    const { graph, heard, stop } = listenedTo();
    graph.addEdge(mood);
    const { added } = graph.setEdge({ ...mood, start: 6 });
    graph.addEvent({ id: "e", a: 1, b: 2 });
    graph.removeEdge(graph.endEdge(added, 7));
    graph.removeNode("e");
    graph.setTime(9);
    stop();
    graph.addEdge(mood);
    const types = heard.map((changes) => changes.map(({ type }) => type).join(" "));
    expect(types).toEqual(["added", "ended added", "added added", "ended", "removed", "removed removed", "time"]);
  });

  test("a listener finds the whole event in the graph", () => {
    const graph = new MemoryGraph();
    const counts: number[] = [];
    graph.subscribe(() => counts.push(graph.edgeCount()));
    graph.addEvent({ a: 1, b: 2 });
    expect(counts).toEqual([2]);
  });

  test("all listeners hear a listener's write after the one that caused it", () => {
    const graph = new MemoryGraph();
    const types: string[] = [];
    graph.subscribe(([change]) => change.type === "added" && graph.setTime(6));
    graph.subscribe(([change]) => types.push(change.type));
    graph.addEdge(mood);
    expect(types).toEqual(["added", "time"]);
  });

  test("a listener's error reaches the writer once the write is done and the others have heard", () => {
    const graph = new MemoryGraph();
    let heard = 0;
    graph.subscribe(() => {
      throw new Error("deaf");
    });
    graph.subscribe(() => heard++);
    expect(() => graph.addEdge(mood)).toThrow("deaf");
    expect([heard, graph.edgeCount()]).toEqual([1, 1]);
  });
});
