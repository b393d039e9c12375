import { type Edge, holdsAt } from "@siftline/core";
import { type Entry, EntryList } from "./entry.ts";

type SlotField = "slot" | "valueSlot";

// Up to this many edges, a scan is as quick as a search and takes no room.
const MAX_SCANNED = 4;

/**
 * Edges of one source and label, searchable by time. They are the leaves of a binary tree, roughly in order of
 * start, in which each branch knows the span of time that the leaves below it cover.
 */
export class Timeline extends EntryList {
  // Branch 1 is the root, and branch n has the children 2n and 2n + 1. There is no tree until a read needs it.
  #starts: number[] = [];
  #ends: number[] = [];
  #leaves = 0;
  #latecomers = 0;
  // Made on first use, too.
  #byStart: Map<number, EntryList> | undefined;
  readonly #slot: SlotField;

  /** An entry can be in two timelines, so each is told the field in which to keep its position. */
  constructor(slot: SlotField) {
    super();
    this.#slot = slot;
  }

  override add(entry: Entry): void {
    const slot = this.entries.length;
    entry[this.#slot] = slot;
    super.add(entry);
    if (this.#byStart) addByStart(this.#byStart, entry);
    // A latecomer widens the spans above it. A few are cheaper to search past than to sort in.
    if (entry.edge.start < (this.entries.at(-2)?.edge.start ?? -Infinity)) this.#latecomers++;
    if (slot >= this.#leaves || this.#latecomers ** 2 > slot) this.#leaves = 0;
    this.update(entry);
  }

  remove(entry: Entry): void {
    if (this.noteRemoval()) this.#leaves = 0;
    this.update(entry);
    const peers = this.#byStart?.get(entry.edge.start);
    peers?.noteRemoval();
    if (peers?.size === 0) this.#byStart?.delete(entry.edge.start);
  }

  /** Takes note of an entry's present span. */
  update(entry: Entry): void {
    if (this.#leaves === 0) return;
    this.#setLeaf(entry);
    for (let branch = (this.#leaves + entry[this.#slot]) >> 1; branch > 0; branch >>= 1) this.#setBranch(branch);
  }

  edgesAt(time: number): Edge[] {
    if (this.entries.length <= MAX_SCANNED) return this.#scan(({ start, end }) => holdsAt(start, end, time));
    if (this.#leaves === 0) this.#build();
    const found: Edge[] = [];
    const pending = [1];
    for (let branch = pending.pop(); branch !== undefined; branch = pending.pop()) {
      if (time < this.#starts[branch]! || time > this.#ends[branch]!) continue;
      if (branch < this.#leaves) {
        pending.push(2 * branch + 1, 2 * branch);
      } else {
        const { edge } = this.entries[branch - this.#leaves]!;
        if (holdsAt(edge.start, edge.end, time)) found.push(edge);
      }
    }
    return found;
  }

  /** All of the edges, or those with this start. */
  edgesFrom(start: number | undefined): Edge[] {
    if (start === undefined) return Array.from(this.edges());
    if (this.entries.length <= MAX_SCANNED) return this.#scan((edge) => edge.start === start);
    if (!this.#byStart) {
      this.#byStart = new Map();
      for (const entry of this.values()) addByStart(this.#byStart, entry);
    }
    return Array.from(this.#byStart.get(start)?.edges() ?? []);
  }

  #scan(isWanted: (edge: Edge) => boolean): Edge[] {
    return this.entries.filter(({ edge, isRemoved }) => !isRemoved && isWanted(edge)).map(({ edge }) => edge);
  }

  #build(): void {
    this.entries.sort((a, b) => a.edge.start - b.edge.start);
    this.#latecomers = 0;
    this.#leaves = 2 ** Math.ceil(Math.log2(this.entries.length + 1));
    this.#starts = new Array<number>(2 * this.#leaves).fill(Infinity);
    this.#ends = new Array<number>(2 * this.#leaves).fill(-Infinity);
    this.entries.forEach((entry, slot) => {
      entry[this.#slot] = slot;
      this.#setLeaf(entry);
    });
    for (let branch = this.#leaves - 1; branch > 0; branch--) this.#setBranch(branch);
  }

  #setLeaf(entry: Entry): void {
    const { edge, isRemoved } = entry;
    const leaf = this.#leaves + entry[this.#slot];
    this.#starts[leaf] = isRemoved ? Infinity : edge.start;
    this.#ends[leaf] = isRemoved ? -Infinity : (edge.end ?? Infinity);
  }

  #setBranch(branch: number): void {
    this.#starts[branch] = Math.min(this.#starts[2 * branch]!, this.#starts[2 * branch + 1]!);
    this.#ends[branch] = Math.max(this.#ends[2 * branch]!, this.#ends[2 * branch + 1]!);
  }
}

function addByStart(lists: Map<number, EntryList>, entry: Entry): void {
  const { start } = entry.edge;
  (lists.get(start) ?? lists.set(start, new EntryList()).get(start)!).add(entry);
}
