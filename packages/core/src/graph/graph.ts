import type { Edge, EdgeInput } from "../model/edge.ts";
import { badArgument, SiftError } from "../model/errors.ts";
import { Listeners } from "../model/listeners.ts";
import { isEarlier } from "../model/moment.ts";
import { type NodeId, nodeName, sameValue, type Value } from "../model/value.ts";
import type { GraphChange, GraphListener, ObservableSource } from "./data-source.ts";
import { checkedEdge, checkedEnd, checkedTime, type EventInput, forEachField } from "./input.ts";

/**
 * The writes that all stores share. Each checks all of its input before it stores anything, so an error leaves the
 * graph as it was. An adapter adds the reads and the protected storage methods, which only ever get valid input.
 */
export abstract class Graph implements ObservableSource {
  protected clock = -Infinity;
  protected nextEdgeId = 0;
  readonly #listeners = new Listeners<readonly GraphChange[]>();

  abstract edgesAt(source: string, label: string, time: number): readonly Edge[];
  abstract edgesFrom(source: string, label: string): readonly Edge[];
  abstract edgesLabelled(label: string, value?: Value): Iterable<Edge>;

  /** The names of all nodes. */
  abstract nodes(): Iterable<string>;
  /** All edges, ended or not, in the order of their ids. */
  abstract edges(): Iterable<Edge>;
  abstract nodeCount(): number;
  abstract edgeCount(): number;

  protected abstract containsNode(name: string): boolean;
  /** Does nothing if the node is there. */
  protected abstract storeNode(name: string): void;
  /** Called once the node has no edges. */
  protected abstract dropNode(name: string): void;
  /** The edges from and to a node, each once. */
  protected abstract edgesTouching(name: string): Edge[];
  /** The stored edge with this one's id, as it is now. */
  protected abstract findEdge(edge: Edge): Edge | undefined;
  /** Also stores the nodes that the edge names. */
  protected abstract storeEdge(edge: Edge): void;
  /** Gives the stored edge with this one's id this one's end. */
  protected abstract storeEnd(edge: Edge): void;
  protected abstract dropEdge(edge: Edge): void;

  now(): number {
    return this.clock;
  }

  /** Moves the clock forward. */
  setTime(time: number): void {
    const next = checkedTime("setTime", "the time", time);
    if (next < this.clock) {
      throw new SiftError("invalid-argument", `setTime: the clock is at ${this.clock} and cannot go back to ${next}`);
    }
    this.clock = next;
    this.announce([{ type: "time", time: next }]);
  }

  subscribe(listener: GraphListener): () => void {
    return this.#listeners.add("subscribe", listener);
  }

  /** Adds a node with no edges. Edges add the nodes that they name, so this is seldom needed. */
  addNode(id: NodeId): void {
    this.storeNode(nodeName("addNode", "the id", id));
  }

  hasNode(id: NodeId): boolean {
    return this.containsNode(nodeName("hasNode", "the id", id));
  }

  /** Removes a node and the edges from and to it, and returns those edges. */
  removeNode(id: NodeId): Edge[] {
    const name = nodeName("removeNode", "the id", id);
    if (!this.containsNode(name)) throw new SiftError("invalid-argument", `removeNode: there is no node ${name}`);
    const edges = this.edgesTouching(name).sort((a, b) => a.id - b.id);
    for (const edge of edges) this.dropEdge(edge);
    this.dropNode(name);
    this.announce(edges.map((edge) => ({ type: "removed", edge })));
    return edges;
  }

  /** Returns the stored edge. */
  addEdge(input: EdgeInput): Edge {
    const edge = checkedEdge("addEdge", input, this.nextEdgeId);
    this.#add(edge);
    if (this.#listeners.size > 0) this.announce([{ type: "added", edge }]);
    return edge;
  }

  /** Stops an edge holding from `time` on, and returns the ended edge. An end can move earlier, never later. */
  endEdge(edge: Edge, time: number): Edge {
    const stored = this.#stored("endEdge", edge);
    const end = checkedEnd("endEdge", stored, time);
    if (stored.end !== undefined && stored.end < end) {
      const place = `${stored.source}.${stored.label}`;
      throw new SiftError("invalid-argument", `endEdge: ${place} already ends at ${stored.end}, before ${end}`);
    }
    const ended = { ...stored, end };
    this.storeEnd(ended);
    this.announce([{ type: "ended", edge: ended }]);
    return ended;
  }

  /** Takes an edge out of history, as if it had never been added. The clock stays. */
  removeEdge(edge: Edge): void {
    const stored = this.#stored("removeEdge", edge);
    this.dropEdge(stored);
    this.announce([{ type: "removed", edge: stored }]);
  }

  /** Changes a fact: ends the values that this source and label have when the new one starts, and adds the new one. */
  setEdge(input: EdgeInput): { ended: Edge[]; added: Edge } {
    const added = checkedEdge("setEdge", input, this.nextEdgeId);
    const ended = this.edgesAt(added.source, added.label, added.start)
      .filter((old) => old.end !== added.start && !isEarlier(added, old))
      .map((old) => ({ ...old, end: added.start }))
      .sort((a, b) => a.id - b.id);
    for (const edge of ended) this.storeEnd(edge);
    this.#add(added);
    this.announce([...ended.map((edge) => ({ type: "ended" as const, edge })), { type: "added", edge: added }]);
    return { ended, added };
  }

  /** Adds all the edges of an event at once, and returns them. */
  addEvent(event: EventInput): Edge[] {
    if (typeof event !== "object" || event === null || Array.isArray(event)) {
      throw badArgument("addEvent", "the event", "an object", event);
    }
    const source = event.id === undefined ? this.#unusedName() : nodeName("addEvent", "id", event.id);
    const start = event.time === undefined ? this.#present() : checkedTime("addEvent", "time", event.time);
    const { end, order } = event;
    const edges: Edge[] = [];
    forEachField(event, (label, value) => {
      edges.push(checkedEdge("addEvent", { source, label, value, start, end, order }, this.nextEdgeId + edges.length));
    });
    if (edges.length === 0) throw new SiftError("invalid-argument", `addEvent: ${source} has no field with a value`);
    for (const edge of edges) this.#add(edge);
    if (this.#listeners.size > 0) this.announce(edges.map((edge) => ({ type: "added", edge })));
    return edges;
  }

  /** Tells subscribers. An adapter calls this only for changes made to its store behind its back. */
  protected announce(changes: readonly GraphChange[]): void {
    this.#listeners.emit(changes);
  }

  #add(edge: Edge): void {
    this.storeEdge(edge);
    this.nextEdgeId = edge.id + 1;
    if (edge.start > this.clock) this.clock = edge.start;
  }

  #stored(method: string, edge: Edge): Edge {
    if (typeof edge?.id !== "number") throw badArgument(method, "the edge", "one that this graph returned", edge);
    const stored = this.findEdge(edge);
    // Another graph's edge can have the id of one of ours.
    if (stored && stored.source === edge.source && stored.label === edge.label && stored.start === edge.start) {
      if (edge.value !== null && sameValue(stored.value, edge.value)) return stored;
    }
    throw new SiftError("invalid-argument", `${method}: the edge ${edge.source}.${edge.label} is not in this graph`);
  }

  #present(): number {
    return this.clock === -Infinity ? 0 : this.clock;
  }

  #unusedName(): string {
    let name = `event#${this.nextEdgeId}`;
    while (this.containsNode(name)) name += "'";
    return name;
  }
}
