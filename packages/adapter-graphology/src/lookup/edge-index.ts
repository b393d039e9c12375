import type { Edge } from "@siftline/core";
import type { Entry, Holder } from "./entry.ts";
import { IdIndex } from "./id-index.ts";
import { LabelIndex } from "./label-index.ts";
import { SourceIndex } from "./source-index.ts";

/** graphology keeps the keys of nodes and of edges apart. */
export type KeyKind = "node" | "edge";
type KeyIndex = Record<KeyKind, Map<string, readonly Entry[]>>;

/** The look-ups that graphology lacks, which finds edges only by key and by neighbour. */
export class EdgeIndex {
  readonly byId = new IdIndex();
  readonly bySource = new SourceIndex();
  // These two are made on demand: a stream of events that is sifted as it comes needs neither once it has begun.
  #byLabel: LabelIndex | undefined;
  #byKey: KeyIndex | undefined;
  #sizeAtLabelRead = 0;

  add(holder: Holder, key: string, edge: Edge, ofEvent: boolean): void {
    const entry: Entry = { holder, key, edge, ofEvent, isRemoved: false, slot: 0, valueSlot: 0, next: undefined };
    this.byId.add(entry);
    this.bySource.add(entry);
    // Left unread while the graph doubled, it may never be read again, and remaking it at most doubles its cost.
    if (this.#byLabel && this.byId.size > 2 * this.#sizeAtLabelRead) this.#byLabel = undefined;
    this.#byLabel?.add(entry);
    if (this.#byKey) addByKey(this.#byKey, entry);
  }

  end(entry: Entry, ended: Edge): void {
    entry.edge = ended;
    this.bySource.noteEnd(entry);
  }

  remove(entry: Entry): void {
    entry.isRemoved = true;
    this.byId.noteRemoval();
    this.bySource.remove(entry);
    this.#byLabel?.remove(entry);
    const keys = this.#byKey?.[kindOf(entry)];
    const others = keys?.get(entry.key)?.filter((other) => other !== entry) ?? [];
    if (others.length > 0) keys?.set(entry.key, others);
    else keys?.delete(entry.key);
  }

  byLabel(): LabelIndex {
    this.#sizeAtLabelRead = this.byId.size;
    if (!this.#byLabel) {
      this.#byLabel = new LabelIndex();
      for (const entry of this.byId.values()) this.#byLabel.add(entry);
    }
    return this.#byLabel;
  }

  /** The entries that were read from each node or each edge of graphology. */
  byKey(kind: KeyKind): ReadonlyMap<string, readonly Entry[]> {
    if (!this.#byKey) {
      this.#byKey = { node: new Map(), edge: new Map() };
      for (const entry of this.byId.values()) addByKey(this.#byKey, entry);
    }
    return this.#byKey[kind];
  }
}

function kindOf({ holder }: Entry): KeyKind {
  return holder === "node" ? "node" : "edge";
}

function addByKey(index: KeyIndex, entry: Entry): void {
  const keys = index[kindOf(entry)];
  keys.set(entry.key, [...(keys.get(entry.key) ?? []), entry]);
}
