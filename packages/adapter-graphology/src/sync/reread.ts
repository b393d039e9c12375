import { escapeControls, isRef, SiftError } from "@siftline/core";
import { type Reading, sameButForEnd } from "../mapping/mapping.ts";
import { fromNodeKey } from "../mapping/node-key.ts";
import type { EdgeChange } from "./check-write.ts";
import type { KeyKind, Place } from "./copy.ts";
import type { Store } from "./store.ts";

/** One pass that brings the copy up to date with some nodes and edges of graphology. */
export class Rereading {
  readonly changes: EdgeChange[] = [];
  /** About the first node or edge that could not be read. All such are left out of the copy. */
  error: SiftError | undefined;

  constructor(
    private readonly store: Store,
    private readonly claimId: (start: number) => number,
  ) {}

  reread(kind: KeyKind, key: string): void {
    const { graph, copy, lastingNodes } = this.store;
    if (kind === "node" && !graph.hasNode(key)) lastingNodes.delete(key);
    const readings = this.#read(kind, key);
    const holder: Place["holder"] = kind === "node" ? kind : readings.length > 1 ? "two-way edge" : "edge";
    for (const old of copy.edgesOf(kind, key)) {
      const position = readings.findIndex((now) => sameButForEnd(now, old) && !endsLater(now, old));
      const kept = position < 0 || copy.placeOf(old).holder !== holder ? undefined : readings.splice(position, 1)[0];
      if (!kept) {
        copy.remove(old);
        this.changes.push({ type: "removed", edge: old });
      } else if (kept.end !== old.end) {
        const edge = { ...old, end: kept.end };
        copy.storeEnd(edge);
        this.changes.push({ type: "ended", edge });
      }
    }
    for (const { source, label, value, start, end, order } of readings) {
      const edge = { id: this.claimId(start), source, label, value, start, end, order };
      copy.add(edge, false, { holder, key });
      this.changes.push({ type: "added", edge });
    }
  }

  #read(kind: KeyKind, key: string): Reading[] {
    try {
      return kind === "node" ? readNode(this.store, key) : readEdge(this.store, key);
    } catch (cause) {
      const problem = cause instanceof Error ? cause.message : String(cause);
      const message = escapeControls(`graphology ${kind} ${JSON.stringify(key)}: ${problem}`);
      this.error ??= new SiftError("invalid-argument", message, { cause });
      return [];
    }
  }
}

function readNode({ graph, mapping }: Store, key: string): Reading[] {
  return graph.hasNode(key) ? mapping.readNode(graph.getNodeAttributes(key), fromNodeKey(key)) : [];
}

function readEdge({ graph, mapping }: Store, key: string): Reading[] {
  if (!graph.hasEdge(key)) return [];
  const source = fromNodeKey(graph.source(key));
  const target = fromNodeKey(graph.target(key));
  const edge = mapping.readEdge(graph.getEdgeAttributes(key), source, target);
  if (source === target || graph.isDirected(key)) return [edge];
  return [edge, { ...edge, source: target, value: isRef(edge.value) ? { node: source } : edge.value }];
}

function endsLater(a: Reading, b: Reading): boolean {
  return (a.end ?? Infinity) > (b.end ?? Infinity);
}
