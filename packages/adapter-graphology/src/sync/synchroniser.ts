import type { Edge, GraphChange } from "@siftline/core";
import type { Attributes } from "graphology-types";
import { targetOf } from "../mapping/mapping.ts";
import { nameOfKey, toNodeKey } from "../mapping/node-key.ts";
import type { EdgeChange } from "./check-write.ts";
import type { KeyKind } from "./copy.ts";
import { Rereading } from "./reread.ts";
import type { Store } from "./store.ts";

/** What a synchroniser needs of the graph that it serves. */
interface Owner {
  /** Gives the next id to an edge with this start. */
  claimId(start: number): number;
  announce(changes: readonly GraphChange[]): void;
}

/** All that one write does. */
export interface Write {
  changes: EdgeChange[];
  /** For each change, whether it adds an event's edge. */
  ofEvent: boolean[];
  readonly addedNodes: { readonly name: string; readonly isLasting: boolean }[];
  droppedNode: string | undefined;
  /** A move of the clock, to be announced with the changes. */
  tick: GraphChange | undefined;
}

type Payload = { readonly key: string; readonly attributes: Attributes };

/** Keeps graphology and the copy in step: applies writes to both, and follows the changes made to graphology alone. */
export class Synchroniser {
  readonly #stale: Record<KeyKind, Set<string>> = { node: new Set(), edge: new Set() };
  // While a write is applied, whatever graphology's other listeners change has to wait its turn.
  #isWriting = false;
  #ownAttributes: Attributes | undefined;
  #ownNode: string | undefined;

  readonly #onNode = ({ key }: Payload): void => {
    if (key === this.#ownNode) this.#ownNode = undefined;
    else this.#notice("node", key);
  };
  readonly #onEdge = ({ key, attributes }: Payload): void => {
    if (attributes === this.#ownAttributes) this.#ownAttributes = undefined;
    else this.#notice("edge", key);
  };
  readonly #onBulk = (): void => this.refresh();
  readonly #listeners = Object.entries({
    nodeAdded: this.#onNode,
    nodeDropped: this.#onNode,
    nodeAttributesUpdated: this.#onNode,
    edgeAdded: this.#onEdge,
    edgeDropped: this.#onEdge,
    edgeAttributesUpdated: this.#onEdge,
    eachNodeAttributesUpdated: this.#onBulk,
    eachEdgeAttributesUpdated: this.#onBulk,
    edgesCleared: this.#onBulk,
    cleared: this.#onBulk,
  }) as ["edgeAdded", (payload: Payload) => void][];

  constructor(
    private readonly store: Store,
    private readonly owner: Owner,
  ) {}

  follow(): void {
    if (this.store.graph.order > 0) this.refresh();
    for (const [event, listener] of this.#listeners) this.store.graph.on(event, listener);
  }

  unfollow(): void {
    for (const [event, listener] of this.#listeners) this.store.graph.removeListener(event, listener);
  }

  refresh(): void {
    this.#suspectAll();
    this.#catchUp();
  }

  /** Applies a write that has been checked, and announces it. */
  apply({ changes, ofEvent, addedNodes, droppedNode, tick }: Write): void {
    const wasWriting = this.#isWriting;
    this.#isWriting = true;
    let applied = 0;
    try {
      for (const { name, isLasting } of addedNodes) {
        if (isLasting) this.store.lastingNodes.add(toNodeKey(name));
        this.#ensureNode(name);
      }
      for (const { type, edge } of changes) {
        if (type === "added") this.#add(edge, ofEvent[applied]!);
        else this.#change(type, edge);
        applied++;
      }
      if (droppedNode !== undefined) this.#dropNode(toNodeKey(droppedNode));
    } catch (error) {
      // One of graphology's other listeners threw, so only graphology knows how far the write got.
      this.#suspectAll();
      throw error;
    } finally {
      this.#isWriting = wasWriting;
      this.#ownAttributes = this.#ownNode = undefined;
      const made = applied === changes.length ? changes : changes.slice(0, applied);
      this.#finish(tick ? [...made, tick] : made);
    }
  }

  #finish(changes: readonly GraphChange[]): void {
    try {
      if (changes.length > 0) this.owner.announce(changes);
    } finally {
      this.#catchUp();
    }
  }

  #add(edge: Edge, ofEvent: boolean): void {
    const { graph, mapping, copy } = this.store;
    const source = this.#ensureNode(edge.source);
    const target = targetOf(edge) === edge.source ? source : this.#ensureNode(targetOf(edge));
    this.#ownAttributes = mapping.write(edge);
    graph.addEdgeWithKey(copy.keyFor(edge), source, target, this.#ownAttributes);
    copy.add(edge, ofEvent);
  }

  #ensureNode(name: string): string {
    const key = toNodeKey(name);
    if (this.store.graph.hasNode(key)) return key;
    this.#ownNode = key;
    return this.store.graph.addNode(key);
  }

  #dropNode(key: string): void {
    if (this.store.graph.hasNode(key)) this.store.graph.dropNode(key);
  }

  #change(type: "ended" | "removed", edge: Edge): void {
    const { graph, mapping, copy } = this.store;
    const { holder, key } = copy.placeOf(edge);
    // The other holders are only ever removed along with a node, which takes them with it.
    if (holder === "edge" && graph.hasEdge(key)) {
      if (type === "ended") graph.mergeEdgeAttributes(key, mapping.writeEnd(edge));
      else graph.dropEdge(key);
    }
    // One of graphology's listeners may have removed it, earlier in this write or just now.
    if (copy.findEdge(edge) === undefined) return;
    if (type === "ended") copy.storeEnd(edge);
    else copy.remove(edge);
  }

  #notice(kind: KeyKind, key: string): void {
    this.#stale[kind].add(key);
    this.#catchUp();
  }

  #suspectAll(): void {
    const { graph, copy, lastingNodes } = this.store;
    const named = Array.from(copy.nodes(), toNodeKey);
    for (const key of [...copy.keys("node"), ...lastingNodes, ...graph.nodes(), ...named]) this.#stale.node.add(key);
    for (const key of [...copy.keys("edge"), ...graph.edges()]) this.#stale.edge.add(key);
  }

  #catchUp(): void {
    if (this.#isWriting || this.#stale.node.size + this.#stale.edge.size === 0) return;
    const pass = new Rereading(this.store, this.owner.claimId);
    for (const kind of ["node", "edge"] as const) for (const key of this.#stale[kind]) pass.reread(kind, key);
    for (const key of this.#stale.node) if (!this.store.graph.hasNode(key)) this.store.copy.release(nameOfKey(key));
    this.#stale.node.clear();
    this.#stale.edge.clear();
    if (pass.changes.length > 0) this.owner.announce(pass.changes);
    if (pass.error) throw pass.error;
  }
}
