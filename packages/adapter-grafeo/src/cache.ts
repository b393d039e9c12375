import { MemoryGraph } from "@siftline/adapter-memory";
import type { Edge } from "@siftline/core";

/** The smallest part of a write. */
export type Step =
  | { readonly type: "node"; readonly name: string; readonly isLasting: boolean }
  | { readonly type: "drop-node"; readonly name: string }
  | { readonly type: "edge"; readonly edge: Edge; readonly ofEvent: boolean }
  | { readonly type: "end" | "drop-edge"; readonly edge: Edge }
  | { readonly type: "metadata"; readonly key: string; readonly value: string | undefined };

/**
 * An indexed copy of the database, and of the write under way. It answers every read, because Grafeo's synchronous
 * calls find records by id alone, and its queries are asynchronous.
 */
export class Cache extends MemoryGraph {
  readonly metadata = new Map<string, string>();

  apply(step: Step): void {
    switch (step.type) {
      case "node":
        this.storeNode(step.name, step.isLasting);
        break;
      case "drop-node":
        this.dropNode(step.name);
        break;
      case "edge":
        this.storeEdge(step.edge, step.ofEvent);
        this.nextEdgeId = step.edge.id + 1;
        break;
      case "end":
        this.storeEnd(step.edge);
        break;
      case "drop-edge":
        this.dropEdge(step.edge);
        break;
      case "metadata":
        if (step.value === undefined) this.metadata.delete(step.key);
        else this.metadata.set(step.key, step.value);
    }
  }

  override isLasting(name: string): boolean {
    return super.isLasting(name);
  }

  override isOfEvent(edge: Edge): boolean {
    return super.isOfEvent(edge);
  }

  override edgesTouching(name: string): Edge[] {
    return super.edgesTouching(name);
  }

  override findEdge(edge: Edge): Edge | undefined {
    return super.findEdge(edge);
  }
}
