import { MemoryGraph } from "@siftline/adapter-memory";
import type { Edge } from "@siftline/core";
import { newKeyPrefix } from "../mapping/edge-key.ts";

/** graphology keeps the keys of nodes and of edges apart. */
export type KeyKind = "node" | "edge";

/** Where an edge is in graphology. A two-way edge is an undirected one, which is read once from each end. */
export interface Place {
  readonly holder: "edge" | "two-way edge" | "node";
  readonly key: string;
}

type EdgesByKey = Record<KeyKind, Map<string, readonly Edge[]>>;

/**
 * The edges as they were last read, and their places. graphology finds edges only by key and by neighbour, and reports
 * a change only afterwards, without what was there before.
 */
export class Copy extends MemoryGraph {
  readonly #keyPrefix = newKeyPrefix();
  /** By id, for the edges that were put in graphology directly. The places of the others follow from their ids. */
  readonly #places = new Map<number, Place>();
  // A stream of events that is sifted as it comes never needs this.
  #byKey: EdgesByKey | undefined;

  /** The key for an edge that the adapter writes. */
  keyFor({ id }: Edge): string {
    return this.#keyPrefix + id;
  }

  placeOf(edge: Edge): Place {
    return this.#places.get(edge.id) ?? { holder: "edge", key: this.keyFor(edge) };
  }

  /** The keys of graphology's nodes or edges that have given an edge. */
  keys(kind: KeyKind): Iterable<string> {
    return this.#edgesByKey()[kind].keys();
  }

  edgesOf(kind: KeyKind, key: string): Edge[] {
    return (this.#edgesByKey()[kind].get(key) ?? []).map((edge) => this.findEdge(edge)!);
  }

  add(edge: Edge, ofEvent: boolean, place?: Place): void {
    this.storeEdge(edge, ofEvent);
    this.nextEdgeId = Math.max(this.nextEdgeId, edge.id + 1);
    if (place) this.#places.set(edge.id, place);
    if (this.#byKey) this.#file(this.#byKey, edge);
  }

  remove(edge: Edge): void {
    const { holder, key } = this.placeOf(edge);
    const byKey = this.#byKey?.[kindOf(holder)];
    const others = byKey?.get(key)?.filter(({ id }) => id !== edge.id) ?? [];
    if (others.length > 0) byKey?.set(key, others);
    else byKey?.delete(key);
    this.#places.delete(edge.id);
    this.dropEdge(edge);
  }

  /** Lets go of a name, unless an edge still has it. */
  release(name: string): void {
    if (this.hasNode(name) && this.edgesTouching(name).length === 0) this.dropNode(name);
  }

  override storeEnd(edge: Edge): void {
    super.storeEnd(edge);
  }

  override findEdge(edge: Edge): Edge | undefined {
    return super.findEdge(edge);
  }

  override isOfEvent(edge: Edge): boolean {
    return super.isOfEvent(edge);
  }

  override edgesTouching(name: string): Edge[] {
    return this.hasNode(name) ? super.edgesTouching(name) : [];
  }

  #edgesByKey(): EdgesByKey {
    if (this.#byKey === undefined) {
      this.#byKey = { node: new Map(), edge: new Map() };
      for (const edge of this.edges()) this.#file(this.#byKey, edge);
    }
    return this.#byKey;
  }

  #file(byKey: EdgesByKey, edge: Edge): void {
    const { holder, key } = this.placeOf(edge);
    const edges = byKey[kindOf(holder)];
    edges.set(key, [...(edges.get(key) ?? []), edge]);
  }
}

function kindOf(holder: Place["holder"]): KeyKind {
  return holder === "node" ? "node" : "edge";
}
