import { type Edge, ref, sameValue, type Value } from "@siftline/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { MemoryGraph } from "../src/index.ts";

const NODES = ["hub", "1", "", "__proto__"];
const LABELS = ["mood", "constructor", ""];
const VALUES: Value[] = ["1", "", "hub", "true", 0, 1, 0.5, 2 ** 40, true, false, ...NODES.map(ref)];
const TIMES = [-(2 ** 35), -1, 0, 1, 2, 2.5, 3, 4, 5, 6, 7, 1.7e12];

// Most edges are on one fact, so that its node is both scanned and indexed in the course of a run.
const mostlyFirst = (items: string[]) =>
  fc.oneof({ weight: 2, arbitrary: fc.constant(items[0]) }, fc.constantFrom(...items));
const weighted = (weights: Record<string, number>) =>
  fc.constantFrom(...Object.entries(weights).flatMap(([name, weight]) => Array(weight).fill(name)));
const step = fc.record({
  action: weighted({
    add: 50,
    set: 15,
    end: 15,
    remove: 15,
    event: 20,
    forget: 2,
    check: 2,
    addNode: 1,
    removeNode: 1,
  }),
  source: mostlyFirst(NODES),
  label: mostlyFirst(LABELS),
  value: fc.constantFrom(...VALUES),
  start: fc.constantFrom(...TIMES),
  length: fc.constantFrom(undefined, undefined, 0, 0.5, 1, 4),
  order: fc.constantFrom(0, 0, 1, -0.5),
  pick: fc.nat(),
});

const json = JSON.stringify;
const byId = (edges: Iterable<Edge>) => [...edges].sort((a, b) => a.id - b.id);
const holds = ({ start, end = Infinity }: Edge, time: number) =>
  (start <= time && time < end) || (start === time && end === time);

function expectSame(graph: MemoryGraph, list: Edge[], nodes: Set<string>) {
  const same = (got: Iterable<Edge>, wanted: Edge[]) => expect(json([...got])).toBe(json(wanted));
  same(graph.edges(), list);
  expect([...graph.nodes()].sort()).toEqual([...nodes].sort());
  expect([graph.nodeCount(), graph.edgeCount()]).toEqual([nodes.size, list.length]);
  for (const label of LABELS) {
    const labelled = list.filter((edge) => edge.label === label);
    same(graph.edgesLabelled(label), labelled);
    for (const value of VALUES) {
      const valued = labelled.filter((edge) => json(edge.value) === json(value));
      same(graph.edgesLabelled(label, value), valued);
    }
    for (const source of NODES) {
      const own = labelled.filter((edge) => edge.source === source);
      same(byId(graph.edgesFrom(source, label)), own);
      for (const time of TIMES) {
        const holding = own.filter((edge) => holds(edge, time));
        same(byId(graph.edgesAt(source, label, time)), holding);
        const starting = own.filter((edge) => edge.start === time);
        same(byId(graph.edgesFrom(source, label, time)), starting);
      }
      for (const value of own.length > 0 ? VALUES : []) {
        const valued = (edges: readonly Edge[]) => byId(edges.filter((edge) => sameValue(edge.value, value)));
        const wanted = valued(own);
        same(valued(graph.edgesFrom(source, label, undefined, value)), wanted);
        same(
          TIMES.flatMap((time) => valued(graph.edgesAt(source, label, time, value))),
          TIMES.flatMap((time) => wanted.filter((edge) => holds(edge, time))),
        );
        same(
          TIMES.flatMap((time) => valued(graph.edgesFrom(source, label, time, value))),
          wanted.sort((a, b) => a.start - b.start),
        );
      }
    }
  }
}

test("after any writes, every read agrees with a plain list", () => {
  const property = fc.property(fc.array(step, { maxLength: 400, size: "max" }), (steps) => {
    const graph = new MemoryGraph();
    const nodes = new Set<string>();
    let list: Edge[] = [];
    const lasting = new Set<string>();
    const eventIds = new Set<number>();
    let nextId = 0;
    for (const { action, source, label, value, start, length, order, pick } of steps) {
      const picked = list[pick % list.length];
      if (action === "add" || action === "set" || action === "event") {
        const input = { source, label, value, start, end: length === undefined ? length : start + length, order };
        if (action === "set") {
          graph.setEdge(input);
          const clock = graph.now();
          const isLater = (old: Edge) => old.start > start || (old.start === start && old.order > order);
          const later = list.filter((old) => old.source === source && old.label === label && isLater(old));
          if (start < clock && later.length > 0) input.end ??= Math.min(...later.map((old) => old.start));
          const isReplaced = (old: Edge) =>
            old.source === source &&
            old.label === label &&
            holds(old, start) &&
            (old.start < start || old.order <= order);
          list = list.map((old) => (isReplaced(old) ? { ...old, end: start } : old));
        } else if (action === "event") {
          graph.addEvent({ id: source, time: start, end: input.end, order, [label]: value });
          eventIds.add(nextId);
        } else graph.addEdge(input);
        list.push({ id: nextId++, ...input });
        nodes.add(source);
        if (typeof value === "object") nodes.add(value.node);
      } else if (action === "end" && picked) {
        const end = Math.min(picked.start + (length ?? 2), picked.end ?? Infinity);
        graph.endEdge(picked, end);
        list = list.map((edge) => (edge === picked ? { ...edge, end } : edge));
      } else if (action === "remove" && picked) {
        graph.removeEdge(picked);
        list = list.filter((edge) => edge !== picked);
      } else if (action === "addNode") {
        graph.addNode(source);
        lasting.add(source);
        nodes.add(source);
      } else if (action === "removeNode" && nodes.delete(source)) {
        lasting.delete(source);
        const touches = (edge: Edge) => edge.source === source || json(edge.value) === json(ref(source));
        expect(graph.removeNode(source)).toEqual(list.filter(touches));
        list = list.filter((edge) => !touches(edge));
      } else if (action === "forget") {
        const keepLabels = pick % 4 === 0 ? [label] : [];
        graph.forget({ before: start, keepLabels });
        const isPassing = (edge: Edge) => eventIds.has(edge.id) && !keepLabels.includes(edge.label);
        const isOld = (edge: Edge) =>
          edge.end === undefined ? isPassing(edge) && edge.start < start : edge.end < start;
        const named = (edge: Edge) => (typeof edge.value === "object" ? [edge.source, edge.value.node] : [edge.source]);
        const bereft = list.filter(isOld).flatMap(named);
        list = list.filter((edge) => !isOld(edge));
        const needed = new Set([...lasting, ...list.flatMap(named)]);
        for (const node of bereft) if (!needed.has(node)) nodes.delete(node);
        expect([[...graph.edges()], new Set(graph.nodes())]).toEqual([list, nodes]);
      } else if (action === "check") expectSame(graph, list, nodes);
    }
    expectSame(graph, list, nodes);
  });
  fc.assert(property, { seed: 1, numRuns: 120 });
});

test("a hub that is asked again for a value gives that value alone", () => {
  const graph = new MemoryGraph();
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
