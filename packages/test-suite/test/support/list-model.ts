import { type Edge, type EdgeInput, type Graph, ref, type Value } from "@siftline/core";
import fc from "fast-check";
import { expect } from "vitest";

const NODES = ["hub", "1", "", "__proto__", "~__proto__", "constructor"];
const LABELS = ["mood", "constructor", "__proto__", ""];
const VALUES: Value[] = ["1", "", "hub", "true", 0, 1, 0.5, 2 ** 40, true, false, ...NODES.map(ref)];
const TIMES = [-(2 ** 35), -1, 0, 1, 2, 2.5, 3, 4, 5, 6, 7, 1.7e12];
const WRITES = { add: 50, set: 15, end: 15, remove: 15, event: 20, tick: 2, addNode: 1, removeNode: 1, check: 1 };

// Most edges are on one fact, so that its node is both scanned and indexed in the course of a run.
const mostlyFirst = (items: string[]) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(items[0]!) }, fc.constantFrom(...items));

/** Lists of random steps: the writes that every store has, and a store's own actions with their weights. */
export function randomSteps(maxLength: number, ownActions: Record<string, number> = {}) {
  const actions = Object.entries({ ...WRITES, ...ownActions }).flatMap(([name, weight]) => Array(weight).fill(name));
  const step = fc.record({
    action: fc.noBias(fc.constantFrom<string>(...actions)),
    source: mostlyFirst(NODES),
    label: mostlyFirst(LABELS),
    value: fc.constantFrom(...VALUES),
    start: fc.constantFrom(...TIMES),
    length: fc.constantFrom(undefined, undefined, 0, 0.5, 1, 4),
    order: fc.constantFrom(0, 0, 1, -0.5),
    pick: fc.nat(),
  });
  return fc.array(step, { maxLength, size: "max" });
}

type Step = ReturnType<typeof randomSteps> extends fc.Arbitrary<(infer Each)[]> ? Each : never;

export const inputOf = ({ source, label, value, start, length, order }: Step) => {
  return { source, label, value, start, end: length === undefined ? length : start + length, order };
};
export const nodesOf = ({ source, value }: Edge) => (typeof value === "object" ? [source, value.node] : [source]);

const byId = (edges: Iterable<Edge>) => [...edges].sort((a, b) => a.id - b.id);
const holds = ({ start, end = Infinity }: Edge, time: number) =>
  (start <= time && time < end) || (start === time && end === time);
const isSame = (a, b) => (typeof a === "object" ? typeof b === "object" && a.node === b.node : Object.is(a, b));
const FIELDS = ["id", "source", "label", "value", "start", "end", "order"] as const;

/** `expect` is slow, so it is called only to word a difference. */
function same(found: readonly Edge[], wanted: readonly Edge[]) {
  const agree = (edge: Edge, i: number) => FIELDS.every((field) => isSame(edge[field], found[i]![field]));
  if (found.length !== wanted.length || !wanted.every(agree)) expect(found).toStrictEqual(wanted);
}

/** A graph, beside a plain list of what it should hold. */
export class ListModel<Store extends Graph> {
  list: Edge[] = [];
  nextId = 0;
  clock = -Infinity;
  readonly nodes = new Set<string>();
  /** The nodes that came from `addNode`, and the edges that came from `addEvent`. */
  readonly lasting = new Set<string>();
  readonly eventIds = new Set<number>();
  /** The edges as a subscriber knows them. */
  readonly heard = new Map<number, Edge>();

  constructor(readonly graph: Store) {
    graph.subscribe((changes) => {
      for (const change of changes) {
        if (change.type === "time") continue;
        expect(this.heard.has(change.edge.id)).toBe(change.type !== "added");
        if (change.type === "removed") this.heard.delete(change.edge.id);
        else this.heard.set(change.edge.id, change.edge);
      }
    });
  }

  /** Takes the steps, and checks the graph after each. `takeOwn` gets those that are not common to all stores. */
  play(steps: readonly Step[], takeOwn?: (step: Step, picked: Edge | undefined) => void) {
    for (const step of steps) {
      const picked = this.list[step.pick % this.list.length];
      if (step.action in WRITES) this.#take(step, picked);
      else takeOwn!(step, picked);
      this.#expectFact(step.source, step.label, [step.start], [step.value]);
      if (step.pick % 10 === 0) this.#expectLabel(step.label, [step.value]);
      expect([this.graph.edgeCount(), this.graph.now()]).toEqual([this.list.length, this.clock]);
    }
    this.expectAll();
  }

  add(input: EdgeInput) {
    const edge = { id: this.nextId++, ...input } as Edge;
    this.list.push(edge);
    this.clock = Math.max(this.clock, edge.start);
    for (const node of nodesOf(edge)) this.nodes.add(node);
  }

  end(ends: (edge: Edge) => boolean, end: number | undefined) {
    this.list = this.list.map((edge) => (ends(edge) ? { ...edge, end } : edge));
  }

  /** Returns the edges that went. */
  drop(goes: (edge: Edge) => boolean) {
    const gone = this.list.filter(goes);
    this.list = this.list.filter((edge) => !goes(edge));
    return gone;
  }

  dropNode(node: string) {
    this.nodes.delete(node);
    this.lasting.delete(node);
    return this.drop((edge) => nodesOf(edge).includes(node));
  }

  expectAll() {
    const { graph, list, nodes } = this;
    same([...graph.edges()], list);
    same(byId(this.heard.values()), list);
    expect([[...graph.nodes()].sort(), graph.nodeCount()]).toEqual([[...nodes].sort(), nodes.size]);
    for (const label of LABELS) {
      this.#expectLabel(label, VALUES);
      for (const source of NODES) this.#expectFact(source, label, TIMES, VALUES);
    }
  }

  #take(step: Step, picked: Edge | undefined) {
    const { graph } = this;
    const { action, source, label, value, start, length, order } = step;
    const input = inputOf(step);
    if (action === "add") {
      graph.addEdge(input);
      this.add(input);
    } else if (action === "event") {
      graph.addEvent({ id: source, time: start, end: input.end, order, [label]: value });
      this.eventIds.add(this.nextId);
      this.add(input);
    } else if (action === "set") {
      graph.setEdge(input);
      const isOwn = (old: Edge) => old.source === source && old.label === label;
      const isLater = (old: Edge) => old.start > start || (old.start === start && old.order > order);
      const later = this.list.filter((old) => isOwn(old) && isLater(old));
      if (start < this.clock && later.length > 0) input.end ??= Math.min(...later.map((old) => old.start));
      this.end((old) => isOwn(old) && holds(old, start) && !isLater(old), start);
      this.add(input);
    } else if (action === "end" && picked) {
      const end = Math.min(picked.start + (length ?? 2), picked.end ?? Infinity);
      graph.endEdge(picked, end);
      this.end((edge) => edge === picked, end);
    } else if (action === "remove" && picked) {
      graph.removeEdge(picked);
      this.drop((edge) => edge === picked);
    } else if (action === "tick") {
      this.clock = Math.max(this.clock, start);
      graph.setTime(this.clock);
    } else if (action === "addNode") {
      graph.addNode(source);
      this.lasting.add(source);
      this.nodes.add(source);
    } else if (action === "removeNode" && this.nodes.has(source)) same(graph.removeNode(source), this.dropNode(source));
    else if (action === "check") this.expectAll();
  }

  #expectLabel(label: string, values: readonly Value[]) {
    for (const value of [undefined, ...values]) {
      const wanted = this.list.filter((edge) => edge.label === label && isSame(edge.value, value ?? edge.value));
      same(this.inOrder(this.graph.edgesLabelled(label, value)), wanted);
    }
  }

  /** Puts the result of `edgesLabelled` in the order of ids. A store that promises that order overrides it. */
  protected inOrder(edges: Iterable<Edge>) {
    return byId(edges);
  }

  #expectFact(source: string, label: string, times: readonly number[], hints: readonly Value[]) {
    const { graph } = this;
    const own = this.list.filter((edge) => edge.source === source && edge.label === label);
    for (const hint of own.length > 0 ? [undefined, ...hints] : [undefined]) {
      const hinted = (edges: readonly Edge[]) => byId(edges.filter(({ value }) => isSame(value, hint ?? value)));
      const wanted = hinted(own);
      same(hinted(graph.edgesFrom(source, label, undefined, hint)), wanted);
      const isFirst = (edge: Edge) =>
        !wanted.some(({ value, start }) => isSame(value, edge.value) && start < edge.start);
      if (graph.firstEdges) same(hinted(graph.firstEdges(source, label, hint)).filter(isFirst), wanted.filter(isFirst));
      for (const time of new Set([...times, ...wanted.map(({ start }) => start)])) {
        const [holding, starting] = [wanted.filter((e) => holds(e, time)), wanted.filter((e) => e.start === time)];
        same(hinted(graph.edgesAt(source, label, time, hint)), holding);
        same(hinted(graph.edgesFrom(source, label, time, hint)), starting);
      }
    }
  }
}
