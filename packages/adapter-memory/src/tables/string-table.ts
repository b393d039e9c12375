import { hashString } from "./hash.ts";
import { HashedSlots } from "./hashed-slots.ts";
import { NONE } from "./slots.ts";

// The strings are kept in pages, as the garbage collector is slow with one huge array that keeps growing.
const PAGE_BITS = 10;
const PAGE_MASK = 2 ** PAGE_BITS - 1;
const MOST_COMMON = 4096;

/** Gives each distinct string a slot. */
export class StringTable {
  readonly #slots = new HashedSlots();
  readonly #pages: (string | undefined)[][] = [];

  readonly #common = new Map<string, number>();

  get size(): number {
    return this.#slots.size;
  }

  get(slot: number): string {
    return this.#pages[slot >>> PAGE_BITS]![slot & PAGE_MASK]!;
  }

  /** The string's slot, or NONE. */
  find(text: string): number {
    return this.#find(text, hashString(text));
  }

  /** The string's slot, which is new if it had none. */
  intern(text: string): number {
    const hash = hashString(text);
    const found = this.#find(text, hash);
    return found === NONE ? this.#add(text, hash) : found;
  }

  /** As `intern`, for strings that keep coming back. A small `Map` finds those without hashing them again. */
  internCommon(text: string): number {
    let slot = this.#common.get(text);
    if (slot === undefined) {
      if (this.#common.size === MOST_COMMON) this.#common.clear();
      slot = this.intern(text);
      this.#common.set(text, slot);
    }
    return slot;
  }

  free(slot: number): void {
    this.#common.delete(this.get(slot));
    this.#slots.free(slot);
    this.#pages[slot >>> PAGE_BITS]![slot & PAGE_MASK] = undefined;
  }

  *strings(): Iterable<string> {
    for (const page of this.#pages) {
      for (const text of page) if (text !== undefined) yield text;
    }
  }

  #find(text: string, hash: number): number {
    let slot = this.#slots.first(hash);
    while (slot !== NONE && this.get(slot) !== text) slot = this.#slots.next(slot);
    return slot;
  }

  #add(text: string, hash: number): number {
    const slot = this.#slots.take(hash);
    const at = slot >>> PAGE_BITS;
    if (at === this.#pages.length) this.#pages.push(new Array(PAGE_MASK + 1));
    this.#pages[at]![slot & PAGE_MASK] = text;
    return slot;
  }
}
