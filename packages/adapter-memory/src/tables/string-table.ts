import { hashString } from "./hash.ts";
import { HashedSlots } from "./hashed-slots.ts";
import { Pages } from "./pages.ts";
import { NONE } from "./slots.ts";

const MOST_COMMON = 4096;

/** Gives each distinct string a slot. */
export class StringTable {
  readonly #slots = new HashedSlots();
  readonly #strings = new Pages<string>();
  readonly #common = new Map<string, number>();

  get size(): number {
    return this.#slots.size;
  }

  get(slot: number): string {
    return this.#strings.get(slot)!;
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
    this.#strings.set(slot, undefined);
  }

  strings(): Iterable<string> {
    return this.#strings.items();
  }

  #find(text: string, hash: number): number {
    let slot = this.#slots.first(hash);
    while (slot !== NONE && this.get(slot) !== text) slot = this.#slots.next(slot);
    return slot;
  }

  #add(text: string, hash: number): number {
    const slot = this.#slots.take(hash);
    this.#strings.set(slot, text);
    return slot;
  }
}
