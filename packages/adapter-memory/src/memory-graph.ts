import { type Edge, Graph, type NodeId, ref, type Value } from "@siftline/core";
import { LabelIndex } from "./indexes/label-index.ts";
import { SourceIndex } from "./indexes/source-index.ts";
import { TargetIndex } from "./indexes/target-index.ts";
import { EdgeTable } from "./tables/edge-table.ts";
import { NONE } from "./tables/slots.ts";

/**
 * A graph in memory. Edges are kept as numbers in typed arrays, and every read makes new `Edge` objects: tell edges
 * apart by `id`. Adding, ending or removing an edge, and reading a fact, cost at most the logarithm of that fact's
 * history. An index that only some uses need is built by the first call that needs it.
 */
export class MemoryGraph extends Graph {
  /**
   * V8 discards the optimised code of a class once its last instance is collected. This empty graph saves a program
   * that makes one graph after another from warming up each time.
   */
  protected static readonly keptWarm: Graph = new MemoryGraph();

  readonly #table = new EdgeTable();
  readonly #bySource = new SourceIndex(this.#table);
  readonly #byLabel = new LabelIndex(this.#table);
  // Only removing a node needs it.
  #byTarget: TargetIndex | undefined;

  edgesAt(source: NodeId, label: string, time: number): readonly Edge[] {
    return this.#bySource.edgesAt(this.#node(source), this.#table.labels.find(label), time);
  }

  edgesFrom(source: NodeId, label: string): readonly Edge[] {
    const rows = this.#bySource.rowsWith(this.#node(source), this.#table.labels.find(label));
    return rows.map((row) => this.#table.read(row));
  }

  /** Lazy, in the order of ids. It passes over edges that are added or removed while it is being read. */
  edgesLabelled(label: string, value?: Value): Iterable<Edge> {
    return this.#byLabel.edges(label, value, this.nextEdgeId);
  }

  nodes(): Iterable<string> {
    return this.#table.nodes.strings();
  }

  *edges(): Iterable<Edge> {
    const table = this.#table;
    const idLimit = this.nextEdgeId;
    for (const row of table.rows().sort((a, b) => table.id(a) - table.id(b))) {
      // The caller may since have removed the edge, and added another in its row.
      if (table.label(row) !== NONE && table.id(row) < idLimit) yield table.read(row);
    }
  }

  nodeCount(): number {
    return this.#table.nodes.size;
  }

  edgeCount(): number {
    return this.#table.size;
  }

  protected containsNode(name: string): boolean {
    return this.#node(name) !== NONE;
  }

  protected storeNode(name: string): void {
    this.#table.nodes.intern(name);
  }

  protected dropNode(name: string): void {
    this.#table.nodes.free(this.#node(name));
  }

  protected edgesTouching(name: string): Edge[] {
    const table = this.#table;
    const node = this.#node(name);
    this.#byTarget ??= new TargetIndex(table);
    const incoming = this.#byTarget.rows(node).filter((row) => table.source(row) !== node);
    return this.#bySource
      .rows(node)
      .concat(incoming)
      .map((row) => table.read(row));
  }

  protected findEdge(edge: Edge): Edge | undefined {
    // This edge alone comes unchecked from the caller.
    if (typeof edge.source !== "string" || typeof edge.label !== "string") return undefined;
    const row = this.#rowOf(edge);
    return row === NONE ? undefined : this.#table.read(row);
  }

  protected storeEdge(edge: Edge): void {
    const row = this.#table.add(edge);
    this.#bySource.add(row);
    this.#byLabel.add(row);
    this.#byTarget?.add(row);
  }

  protected storeEnd(edge: Edge): void {
    this.#bySource.setEnd(this.#rowOf(edge), edge.end!);
  }

  protected dropEdge(edge: Edge): void {
    const row = this.#rowOf(edge);
    this.#bySource.remove(row);
    this.#byLabel.remove(row);
    this.#byTarget?.remove(row);
    this.#table.remove(row);
  }

  #node(id: NodeId): number {
    return this.#table.nodes.findSource(typeof id === "string" ? id : ref(id).node);
  }

  #rowOf({ id, source, label, start }: Edge): number {
    return this.#bySource.find(this.#node(source), this.#table.labels.find(label), start, id);
  }
}
