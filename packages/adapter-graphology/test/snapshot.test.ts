import { ref } from "@siftline/core";
import { topologicalSort } from "graphology-dag";
import { bidirectional } from "graphology-shortest-path";
import { expect, test } from "vitest";
import { GraphologyGraph } from "../src/index.ts";

function town() {
  const graph = new GraphologyGraph();
  graph.addEvent({ id: "ann", time: 1, owes: ref("bo"), mood: "calm", trait: ["shy", "kind"] });
  graph.addEdge({ source: "bo", label: "owes", value: ref("cy"), start: 2, end: 6 });
  graph.addEdge({ source: "ann", label: "owes", value: ref("cy"), start: 4, end: 5 });
  graph.setEdge({ source: "ann", label: "mood", value: "cross", start: 4 });
  return graph;
}

test("shortest paths follow the edges that held at the time", () => {
  const paths = [3, 4, 6].map((time) => bidirectional(town().snapshot(time), "ann", "cy"));
  expect(paths).toEqual([["ann", "bo", "cy"], ["ann", "cy"], null]);
});

test("literals do not spoil a topological sort, but a real self-reference is a cycle", () => {
  const graph = town();
  expect(topologicalSort(graph.snapshot())).toEqual(["ann", "bo", "cy"]);
  graph.addEdge({ source: "ann", label: "owes", value: ref("ann"), start: 4 });
  expect(() => topologicalSort(graph.snapshot())).toThrow("not acyclic");
});

test("the literals of the time are node attributes, and nodes still to come are left out", () => {
  const snapshot = town().snapshot(1);
  expect(snapshot.getNodeAttributes("ann")).toEqual({ mood: "calm", trait: ["shy", "kind"] });
  expect(snapshot.nodes()).toEqual(["ann", "bo"]);
});

test("changing a snapshot leaves the store as it was", () => {
  const graph = town();
  const before = graph.graphology.export();
  const snapshot = graph.snapshot();
  snapshot.setNodeAttribute("bo", "x", 1);
  for (const key of snapshot.edges()) snapshot.setEdgeAttribute(key, "start", 0);
  expect(graph.graphology.export()).toEqual(before);
});
