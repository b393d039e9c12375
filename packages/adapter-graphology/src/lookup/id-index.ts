import { type Entry, EntryList } from "./entry.ts";

/** All entries, in the order of their ids. */
export class IdIndex extends EntryList {
  override add(entry: Entry): void {
    // A write made by one of graphology's listeners is stored ahead of the write that it heard.
    const last = this.entries.at(-1);
    if (last && last.edge.id > entry.edge.id) this.entries.splice(this.#position(entry.edge.id), 0, entry);
    else super.add(entry);
  }

  get(id: number): Entry | undefined {
    const entry = this.entries[this.#position(id)];
    return entry?.edge.id === id && !entry.isRemoved ? entry : undefined;
  }

  #position(id: number): number {
    let low = 0;
    let high = this.entries.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.entries[middle]!.edge.id < id) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
