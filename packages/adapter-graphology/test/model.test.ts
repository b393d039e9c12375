import { holdsAt, isRef, ref, sameValue } from "@siftline/core";
import fc from "fast-check";
import { MultiDirectedGraph } from "graphology";
import { expect, test } from "vitest";
import { GraphologyGraph, toNodeKey } from "../src/index.ts";

const NAMES = ["ann", "__proto__", "~__proto__", "constructor"];
const LABELS = ["likes", "__proto__"];
const VALUES = ["ann", 0, false, ...NAMES.map(ref)];
const often = (weight, ...values) => ({ weight, arbitrary: fc.constantFrom(...values) });

const step = fc.record({
  action: fc.oneof(
    often(100, "add", "set", "directAdd"),
    often(40, "end", "remove", "directEnd", "directStart", "directDrop"),
    often(2, "removeNode", "directDropNode", "bulk", "clear", "clearEdges"),
  ),
  // One source is busy, so that it outgrows a short list.
  source: fc.oneof(often(6, "ann"), often(1, ...NAMES)),
  label: fc.constantFrom(...LABELS),
  value: fc.constantFrom(...VALUES),
  start: fc.nat(12),
  length: fc.option(fc.nat(4), { nil: undefined, freq: 2 }),
  pick: fc.nat(),
});

const byId = (edges) => [...edges].sort((a, b) => a.id - b.id);
const targetOf = (edge) => (isRef(edge.value) ? edge.value.node : edge.source);

function play(steps) {
  const graph = new GraphologyGraph();
  const store = graph.graphology;
  const heard = new Map();
  graph.subscribe((changes) => {
    for (const { type, edge } of changes) {
      expect(heard.has(edge.id)).toBe(type !== "added");
      if (type === "removed") heard.delete(edge.id);
      else heard.set(edge.id, edge);
    }
  });
  let list = [];
  let nextId = 0;
  const keys = new Map();
  const add = (edge, key) => {
    keys.set(nextId, key);
    list.push({ ...edge, id: nextId++ });
  };
  const drop = (goes) => {
    list = list.filter((edge) => !goes(edge));
  };
  const end = (old, time) => {
    list = list.map((edge) => (edge === old ? { ...old, end: time } : edge));
  };
  const replace = (old, change) => {
    drop((edge) => edge === old);
    add({ ...old, ...change }, keys.get(old.id));
  };

  for (const { action, source, label, value, start, length, pick } of steps) {
    const input = { source, label, value, start, end: length === undefined ? undefined : start + length, order: 0 };
    const old = list[pick % list.length];
    const key = keys.get(old?.id);
    if (action === "add" || action === "set" || action === "directAdd") {
      if (action === "add") graph.addEdge(input);
      else if (action === "set") {
        graph.setEdge(input);
        const later = list.filter((edge) => edge.source === source && edge.label === label && edge.start > start);
        if (later.length > 0) input.end ??= Math.min(...later.map((edge) => edge.start));
        for (const edge of list) {
          if (edge.source === source && edge.label === label && holdsAt(edge.start, edge.end, start)) end(edge, start);
        }
      } else {
        const attributes = { label, start, end: input.end, value: isRef(value) ? null : value };
        store.mergeEdge(toNodeKey(source), toNodeKey(targetOf(input)), attributes);
      }
      add(input, store.edges().at(-1));
    } else if (!old) continue;
    else if (action === "end") {
      const time = Math.min(old.end ?? Infinity, old.start + start);
      graph.endEdge(old, time);
      end(old, time);
    } else if (action === "directEnd") {
      const time = length === undefined ? undefined : old.start + length;
      store.mergeEdgeAttributes(key, { end: time });
      if ((time ?? Infinity) > (old.end ?? Infinity)) replace(old, { end: time });
      else end(old, time);
    } else if (action === "directStart") {
      store.updateEdgeAttribute(key, "start", (time) => time - 1);
      replace(old, { start: old.start - 1 });
    } else if (action === "remove" || action === "directDrop") {
      if (action === "remove") graph.removeEdge(old);
      else store.dropEdge(key);
      drop((edge) => edge === old);
    } else if (action === "removeNode" || action === "directDropNode") {
      if (action === "removeNode") graph.removeNode(old.source);
      else store.dropNode(toNodeKey(old.source));
      drop((edge) => edge.source === old.source || targetOf(edge) === old.source);
    } else if (action === "bulk") {
      store.updateEachEdgeAttributes((_, attributes) => ({ ...attributes, end: attributes.start }));
      for (const edge of list) end(edge, edge.start);
    } else {
      store[action]();
      list = [];
    }

    const from = list.filter((edge) => edge.source === source && edge.label === label);
    expect(byId(graph.edgesFrom(source, label))).toEqual(from);
    for (const start of new Set([-99, ...from.map((edge) => edge.start)])) {
      expect(byId(graph.edgesFrom(source, label, start))).toEqual(from.filter((edge) => edge.start === start));
    }
    expect(byId(graph.edgesAt(source, label, start))).toEqual(from.filter((e) => holdsAt(e.start, e.end, start)));
    const valued = (edges) => byId(edges.filter((edge) => sameValue(edge.value, value)));
    const wanted = valued(from);
    expect(valued(graph.edgesAt(source, label, start, value))).toEqual(
      wanted.filter((e) => holdsAt(e.start, e.end, start)),
    );
    expect(valued(graph.edgesFrom(source, label, start, value))).toEqual(wanted.filter((e) => e.start === start));
    expect(valued(graph.edgesFrom(source, label, undefined, value))).toEqual(wanted);
    if (pick % 10 === 0) {
      const labelled = list.filter((edge) => edge.label === label);
      expect(byId(graph.edgesLabelled(label))).toEqual(labelled);
      expect(byId(graph.edgesLabelled(label, value))).toEqual(labelled.filter((e) => sameValue(e.value, value)));
    }
    expect([graph.edgeCount(), store.size]).toEqual([list.length, list.length]);
  }
  expect([...graph.edges()]).toEqual(list);
  expect(byId(heard.values())).toEqual(list);

  const imported = MultiDirectedGraph.from(JSON.parse(JSON.stringify(store.export())));
  const described = (edges) => [...edges].map((edge) => JSON.stringify({ ...edge, id: 0 }, ORDER)).sort();
  expect(described(new GraphologyGraph({ graph: imported }).edges())).toEqual(described(list));
}

const ORDER = ["source", "label", "value", "node", "start", "end", "order"];

test("reads, announcements and exports agree with a plain list, whichever way the changes are made", () => {
  fc.assert(fc.property(fc.array(step, { maxLength: 200, size: "max" }), play), { seed: 1, numRuns: 100 });
  expect(Object.keys(Object.prototype)).toEqual([]);
});

test("a hub that is asked again for a value gives that value alone", () => {
  const graph = new GraphologyGraph();
  const know = (value, start) => graph.addEdge({ source: "hub", label: "knows", value, start });
  const [first] = Array.from({ length: 100 }, (_, i) => know(ref(`p${i}`), 0));
  // The first reads build the indexes.
  for (const other of ["p1", "p2"]) graph.edgesAt("hub", "knows", 0, ref(other));
  const ended = graph.endEdge(first, 1);
  const [again, text] = [know(ref("p0"), 2), know("p0", 2)];
  expect(graph.edgesAt("hub", "knows", 2, ref("p0"))).toEqual([again]);
  expect(graph.edgesAt("hub", "knows", 2, "p0")).toEqual([text]);
  expect(graph.edgesFrom("hub", "knows", 0, ref("p0"))).toEqual([ended]);
  expect(graph.edgesFrom("hub", "knows", undefined, ref("stranger"))).toEqual([]);
});
