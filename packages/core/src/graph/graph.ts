import type { Edge } from "../model/edge.ts";
import { SiftError } from "../model/errors.ts";
import { type NodeId, nodeName } from "../model/value.ts";
import { WritableGraph } from "./writable-graph.ts";

/** A whole store: besides writing edges, it knows its nodes and can list all that it holds. Adapters extend it. */
export abstract class Graph extends WritableGraph {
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

  protected newEventName(): string {
    let name = `event#${this.nextEdgeId}`;
    while (this.containsNode(name)) name += "'";
    return name;
  }
}
