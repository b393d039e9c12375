import type { Edge } from "@siftline/core";

/** What holds an edge in graphology. A two-way edge is an undirected one, which is read once from each end. */
export type Holder = "edge" | "two-way edge" | "node";

/** The place of an edge in graphology. */
export interface Entry {
  readonly holder: Holder;
  readonly key: string;
  /** The edge as it was last read. graphology reports a change only afterwards, without what was there before. */
  edge: Edge;
  /** Whether it came from `addEvent`. */
  readonly ofEvent: boolean;
  isRemoved: boolean;
  /** Its position in the timeline of its source and label, if it is in one. */
  slot: number;
  /** Its position in the timeline of its value, if it is in one. */
  valueSlot: number;
  /** The next entry of its source, while that has too few for timelines. */
  next: Entry | undefined;
}

/** Entries in a list, from which removed ones are swept once they are half of it. */
export class EntryList {
  entries: Entry[] = [];
  #removed = 0;

  get size(): number {
    return this.entries.length - this.#removed;
  }

  add(entry: Entry): void {
    this.entries.push(entry);
  }

  /** Takes note that one of the entries was removed. Returns whether that led to a sweep. */
  noteRemoval(): boolean {
    if (++this.#removed * 2 < this.entries.length) return false;
    this.entries = this.values();
    this.#removed = 0;
    return true;
  }

  values(): Entry[] {
    return this.entries.filter((entry) => !entry.isRemoved);
  }

  *edges(): Generator<Edge> {
    for (const entry of this.entries) if (!entry.isRemoved) yield entry.edge;
  }
}
