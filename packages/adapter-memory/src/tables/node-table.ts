import type { NodeRef } from "@siftline/core";
import { NONE } from "./slots.ts";
import { StringTable } from "./string-table.ts";

const SHARED_REFS = 2048;

/** The nodes' names. Reads and writes come in runs on one source, so the latest source needs no look-up. */
export class NodeTable extends StringTable {
  #latest = NONE;
  #latestName = "";
  readonly #refs: (NodeRef | undefined)[] = new Array(SHARED_REFS).fill(undefined);

  /** A reference to a node. The engine keeps what it reads, so a small cast shares a few objects. */
  ref(slot: number): NodeRef {
    const node = this.get(slot);
    const place = slot % SHARED_REFS;
    if (this.#refs[place]?.node !== node) this.#refs[place] = { node };
    return this.#refs[place]!;
  }

  findSource(name: string): number {
    return this.#isLatest(name) ? this.#latest : this.#remember(this.find(name), name);
  }

  internSource(name: string): number {
    return this.#isLatest(name) ? this.#latest : this.#remember(this.intern(name), name);
  }

  /** As `get`. Whoever reads an edge is likely to ask next for other edges of its source. */
  getSource(slot: number): string {
    if (slot !== this.#latest) this.#remember(slot, this.get(slot));
    return this.#latestName;
  }

  override free(slot: number): void {
    super.free(slot);
    this.#latest = NONE;
  }

  #isLatest(name: string): boolean {
    return name === this.#latestName && this.#latest !== NONE;
  }

  #remember(slot: number, name: string): number {
    this.#latest = slot;
    this.#latestName = name;
    return slot;
  }
}
