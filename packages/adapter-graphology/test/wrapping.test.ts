import { ref, SiftError } from "@siftline/core";
import { DirectedGraph, MultiDirectedGraph, MultiGraph, UndirectedGraph } from "graphology";
import { describe, expect, test } from "vitest";
import { fromNodeKey, GraphologyGraph, toNodeKey } from "../src/index.ts";

const likes = { source: "ann", label: "likes", value: ref("bo"), start: 1 };

function listen(graph) {
  const heard = [];
  graph.subscribe((changes) => heard.push(changes.map(({ type, edge }) => `${type} ${edge.id}`).join(", ")));
  return heard;
}

function expectRefusal(graph, write, message) {
  const state = () => structuredClone([graph.graphology.export(), [...graph.edges()], graph.now()]);
  const before = state();
  const heard = listen(graph);
  expect(write).toThrow(message);
  expect(state()).toEqual(before);
  expect(heard).toEqual([]);
}

describe("storage", () => {
  test("a reference is an edge between two nodes, a literal is a self-loop, and a self-reference is no literal", () => {
    const graph = new GraphologyGraph();
    graph.addEvent({ id: "ann", time: 1, likes: [ref("bo"), ref("ann"), "ann"] });
    expect(graph.graphology.mapEdges((_, attributes, _source, target) => [target, attributes])).toEqual([
      ["bo", { label: "likes", start: 1 }],
      ["ann", { label: "likes", start: 1 }],
      ["ann", { label: "likes", start: 1, value: "ann" }],
    ]);
  });

  test("only the names that would break graphology are escaped", () => {
    const names = ["ann", "~ann", "", "toString", "~toString"];
    expect(names.map(toNodeKey)).toEqual(["ann", "~ann", "", "~toString", "~~toString"]);
    expect(names.map(toNodeKey).map(fromNodeKey)).toEqual(names);
    expect(() => new GraphologyGraph().graphology.addNode("__proto__")).toThrow('use toNodeKey("__proto__")');
  });

  test("the exports of two graphs can be merged", () => {
    const [first, second] = [new GraphologyGraph(), new GraphologyGraph()];
    first.addEdge(likes);
    second.addEdge({ ...likes, start: 2 });
    first.graphology.import(second.graphology.export(), true);
    expect(first.edgesFrom("ann", "likes").map(({ start }) => start)).toEqual([1, 2]);
  });
});

describe("mapping", () => {
  test("attribute names serve reads and writes, and defaults fill the gaps", () => {
    const store = new MultiDirectedGraph();
    store.mergeEdgeWithKey("k", "ann", "bo", { since: 4, value: 0.5 });
    const graph = new GraphologyGraph({ graph: store, start: "since", end: "until", defaults: { label: "likes" } });
    expect([...graph.edges()]).toEqual([{ ...likes, id: 0, start: 4, order: 0 }]);
    expect(graph.now()).toBe(4);
    graph.setEdge({ ...likes, start: 6 });
    expect(store.mapEdges((_, attributes) => attributes)).toEqual([
      { since: 4, until: 6, value: 0.5 },
      { label: "likes", since: 6 },
    ]);
  });

  test("a function needs toAttributes before it can be written through", () => {
    const start = ({ date }) => date?.getTime();
    const readOnly = new GraphologyGraph({ start });
    expectRefusal(readOnly, () => readOnly.addEdge(likes), "toAttributes");
    const graph = new GraphologyGraph({ start, toAttributes: (edge) => ({ date: new Date(edge.start) }) });
    graph.endEdge(graph.addEdge(likes), 3);
    graph.refresh();
    expect([...graph.edges()]).toEqual([{ ...likes, id: 0, end: 3, order: 0 }]);
  });

  test("node attributes can be facts, which change only through graphology", () => {
    const graph = new GraphologyGraph({ nodeFacts: ["age", "trait"] });
    const heard = listen(graph);
    graph.graphology.addNode("ann", { age: 30, trait: ["shy", "kind", {}], x: 1 });
    graph.graphology.setNodeAttribute("ann", "age", 31);
    expect([...graph.edges()].map(({ value }) => value)).toEqual(["shy", "kind", 31]);
    expectRefusal(graph, () => graph.setEdge({ ...likes, label: "age" }), "attribute of the node");
    graph.removeNode("ann");
    expect(heard).toEqual(["added 0, added 1, added 2", "removed 0, added 3", "removed 1, removed 2, removed 3"]);
  });

  test.each([
    [null, "must be an object"],
    [new MultiGraph(), "{ graph }"],
    [{ graph: {} }, "graph must be a graphology graph"],
    [{ lable: "kind" }, 'no option "lable"'],
    [{ start: 0 }, "start must be a function, or the name"],
    [{ defaults: { start: Number.NaN } }, "defaults must be"],
  ])("bad options are refused (%#)", (options, message) => {
    expect(() => new GraphologyGraph(options)).toThrow(message);
  });
});

describe("kinds of graph", () => {
  test("a simple graph refuses the whole of a write that needs a parallel edge", () => {
    const graph = new GraphologyGraph({ graph: new DirectedGraph() });
    graph.addEdge(likes);
    expectRefusal(graph, () => graph.addEvent({ time: 9, type: "harm", force: 2 }), "not a multi graph");
    expectRefusal(graph, () => graph.setEdge({ ...likes, start: 5 }), "not a multi graph");
    expect(graph.addEdge({ ...likes, value: ref("cy") }).id).toBe(1);
  });

  test("a graph without self-loops refuses literals", () => {
    const graph = new GraphologyGraph({ graph: new MultiGraph({ allowSelfLoops: false }) });
    expectRefusal(graph, () => graph.addEvent({ time: 9, actor: ref("ann"), type: "harm" }), "self-loop");
  });

  test("an undirected edge is read both ways, and neither way can be changed alone", () => {
    const graph = new GraphologyGraph({ graph: new UndirectedGraph() });
    const heard = listen(graph);
    graph.graphology.mergeEdgeWithKey("k", "ann", "bo", { label: "likes", start: 1 });
    const [back] = graph.edgesAt("bo", "likes", 1);
    expect(back.value).toEqual(ref("ann"));
    expectRefusal(graph, () => graph.endEdge(back, 2), 'undirected edge "k"');
    expectRefusal(graph, () => graph.addEdge({ ...likes, value: ref("cy") }), "undirected");
    graph.graphology.setEdgeAttribute("k", "end", 2);
    graph.removeNode("bo");
    expect(heard).toEqual(["added 0, added 1", "ended 0, ended 1", "removed 0, removed 1"]);
    expect([graph.edgeCount(), graph.graphology.size]).toEqual([0, 0]);
  });
});

describe("following", () => {
  test("an attribute outside the mapping changes nothing, and one assigned in place is found by refresh", () => {
    const graph = new GraphologyGraph();
    graph.addEdge(likes);
    const heard = listen(graph);
    const [key] = graph.graphology.edges();
    graph.graphology.setEdgeAttribute(key, "colour", "red");
    graph.graphology.getEdgeAttributes(key).label = "hates";
    expect(heard).toEqual([]);
    graph.refresh();
    expect(heard).toEqual(["removed 0, added 1"]);
  });

  test.each([
    [{ start: 1 }, 'its label (attribute "label") is missing'],
    [{ label: "l", start: "1" }, 'its start (attribute "start") must be a finite number'],
    [{ label: "l", start: 2, end: 1 }, "it cannot end at 1"],
    [{ label: "l", start: 1, value: {} }, "its value"],
  ])("an invalid edge is named, and left out until it is mended (%#)", (attributes, problem) => {
    const graph = new GraphologyGraph();
    const store = graph.graphology;
    expect(() => store.mergeEdgeWithKey("k", "ann", "ann", attributes)).toThrow(`graphology edge "k": ${problem}`);
    expect(() => new GraphologyGraph({ graph: store })).toThrow(SiftError);
    expect([graph.edgeCount(), store.listenerCount("edgeAdded")]).toEqual([0, 1]);
    store.replaceEdgeAttributes("k", { label: "l", start: 1 });
    expect(graph.edgeCount()).toBe(1);
  });

  test("a change that a graphology listener makes during a write is announced after it", () => {
    const graph = new GraphologyGraph();
    const heard = listen(graph);
    graph.graphology.once("edgeAdded", ({ key }) => graph.graphology.setEdgeAttribute(key, "end", 5));
    graph.addEvent({ time: 1, type: "harm", actor: ref("ann") });
    expect(heard).toEqual(["added 0, added 1", "ended 0"]);
  });

  test("a graphology listener that throws leaves the reads true to the store", () => {
    const graph = new GraphologyGraph();
    graph.graphology.once("edgeAdded", () => {
      throw new Error("no room");
    });
    expect(() => graph.addEdge(likes)).toThrow("no room");
    expect(graph.edgesFrom("ann", "likes")).toMatchObject([likes]);
  });

  test("two adapters on one store see each other's writes", () => {
    const first = new GraphologyGraph();
    const second = new GraphologyGraph({ graph: first.graphology });
    first.addEdge(likes);
    second.setEdge({ ...likes, start: 3 });
    expect([...first.edges()]).toMatchObject([{ end: 3 }, { start: 3 }]);
  });

  test("detach takes every listener off the store, and refuses writes", () => {
    const graph = new GraphologyGraph();
    graph.detach();
    expect(graph.graphology.eventNames()).toEqual([]);
    expectRefusal(graph, () => graph.addEdge(likes), "detached");
  });
});

describe("a listener of graphology that removes what a write is about", () => {
  function hub() {
    const graph = new GraphologyGraph();
    const kept = graph.addEdge({ source: "bo", label: "age", value: 30, start: 0 });
    // Enough edges and reads for the node to be indexed.
    const edges = Array.from({ length: 40 }, (_, start) =>
      graph.addEdge({ source: "ann", label: "met", value: 1, start }),
    );
    graph.edgesAt("ann", "met", 0);
    return { graph, kept, edges };
  }

  test.each([
    ["an edge, through the adapter", (graph, edges) => graph.removeEdge(edges[5])],
    ["an edge, through graphology", ({ graphology }) => graphology.dropEdge(graphology.edges("ann")[0])],
    ["the node, through graphology", ({ graphology }) => graphology.dropNode("ann")],
  ])("does not stop removeNode: %s", (_, remove) => {
    const { graph, kept, edges } = hub();
    graph.graphology.once("edgeDropped", () => remove(graph, edges));
    graph.removeNode("ann");
    expect([[...graph.nodes()], [...graph.edges()], graph.graphology.size]).toEqual([["bo"], [kept], 1]);
  });

  test("leaves no trace of an edge that was being ended", () => {
    const { graph, edges } = hub();
    graph.graphology.once("edgeAttributesUpdated", () => graph.removeEdge(edges[0]));
    graph.endEdge(edges[0], 9);
    expect(graph.edgesFrom("ann", "met")).toEqual(edges.slice(1));
    expect(graph.edgesAt("ann", "met", 1)).toEqual([edges[1]]);
  });
});
