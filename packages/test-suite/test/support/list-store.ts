import { type Edge, type EdgeInput, holdsAt, sameValue, type Value } from "@siftline/core";

/** The least that an adapter can be: no base class and no `subscribe`. Its ids are not those that core would give. */
export class ListStore {
  list: Edge[] = [];
  clock = -Infinity;
  lastId = 1000;

  now() {
    return this.clock;
  }

  edgesAt(source: string, label: string, time: number, _value?: Value) {
    return this.own(source, label).filter(({ start, end }) => holdsAt(start, end, time));
  }

  edgesFrom(source: string, label: string, start?: number, _value?: Value) {
    return this.own(source, label).filter((edge) => edge.start === (start ?? edge.start));
  }

  edgesLabelled(label: string, value?: Value) {
    return this.list.filter((edge) => edge.label === label && sameValue(edge.value, value ?? edge.value));
  }

  own(source: string, label: string) {
    return this.list.filter((edge) => edge.source === source && edge.label === label);
  }

  addEdge(input: EdgeInput) {
    this.lastId += 7;
    this.list.push({ ...input, id: this.lastId, order: input.order ?? 0 } as Edge);
    this.clock = Math.max(this.clock, input.start);
    return this.list.at(-1)!;
  }

  endEdge(edge: Edge, end: number) {
    this.list = this.list.map((old) => (old.id === edge.id ? { ...old, end } : old));
    return { ...edge, end };
  }

  removeEdge(edge: Edge) {
    this.list = this.list.filter(({ id }) => id !== edge.id);
  }

  setTime(time: number) {
    this.clock = time;
  }
}
