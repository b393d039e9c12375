import { bucketKey, isRef, type Literal, type NodeId, type Value } from "./value.ts";

/** An edge to be stored. */
export interface EdgeInput {
  readonly source: NodeId;
  readonly label: string;
  readonly value: Value;
  readonly start: number;
  /** The first time at which it no longer holds. Without one it holds for good. */
  readonly end?: number | undefined;
  /** Sequences the events of one time. 0 by default. */
  readonly order?: number | undefined;
}

/** A stored edge, as it was when it was read: ending the edge later does not change this object. */
export interface Edge {
  /** An integer that names the edge in its graph for good. An edge added later has a greater id. */
  readonly id: number;
  readonly source: string;
  readonly label: string;
  readonly value: Value;
  readonly start: number;
  readonly end: number | undefined;
  readonly order: number;
}

/** Whether an edge holds at a time: from its start until its end (excluded), or at its start if it ends there. */
export function holdsAt(start: number, end: number | undefined, time: number): boolean {
  return start === time || (start < time && (end === undefined || time < end));
}

/** Each value once, in the order that they come. */
export function distinctValues(edges: Iterable<Edge>): Value[] {
  const [literals, nodes] = [new Set<Literal>(), new Set<Literal>()];
  const values: Value[] = [];
  for (const { value } of edges) {
    const seen = isRef(value) ? nodes : literals;
    const key = bucketKey(value);
    if (seen.has(key)) continue;
    seen.add(key);
    values.push(value);
  }
  return values;
}
