import { type Edge, isRef, type Literal, type Value } from "@siftline/core";
import type { Entry } from "./entry.ts";
import { Timeline } from "./timeline.ts";
import { valueKey } from "./value-key.ts";

// Up to this many edges, it is cheaper for the caller to pass over other values than for every write to index them.
const MAX_UNSIFTED = 8;

/**
 * The edges of one busy source and label. Once a read for one value has found too many, each value also has a timeline
 * of its own; until then, such a read gives the other values too.
 */
export class Fact {
  readonly #all = new Timeline("slot");
  #byValue: ValueTimelines | undefined;

  get size(): number {
    return this.#all.size;
  }

  add(entry: Entry): void {
    this.#all.add(entry);
    this.#byValue?.add(entry);
  }

  remove(entry: Entry): void {
    this.#all.remove(entry);
    this.#byValue?.remove(entry);
  }

  noteEnd(entry: Entry): void {
    this.#all.update(entry);
    this.#byValue?.get(entry.edge.value)?.update(entry);
  }

  edgesAt(time: number, value: Value | undefined): Edge[] {
    if (value === undefined) return this.#all.edgesAt(time);
    if (this.#byValue) return this.#byValue.get(value)?.edgesAt(time) ?? [];
    return this.#splitIfMany(this.#all.edgesAt(time));
  }

  edgesFrom(start: number | undefined, value: Value | undefined): Edge[] {
    if (value === undefined) return this.#all.edgesFrom(start);
    if (this.#byValue) return this.#byValue.get(value)?.edgesFrom(start) ?? [];
    return this.#splitIfMany(this.#all.edgesFrom(start));
  }

  /** Returns `found`. */
  #splitIfMany(found: Edge[]): Edge[] {
    if (found.length <= MAX_UNSIFTED) return found;
    this.#byValue = new ValueTimelines();
    for (const entry of this.#all.values()) this.#byValue.add(entry);
    return found;
  }
}

class ValueTimelines {
  // Two maps, since a node is not the text of its name.
  readonly #ofNodes = new Map<Literal, Timeline>();
  readonly #ofLiterals = new Map<Literal, Timeline>();

  get(value: Value): Timeline | undefined {
    return this.#mapFor(value).get(valueKey(value));
  }

  add(entry: Entry): void {
    const { value } = entry.edge;
    if (!this.get(value)) this.#mapFor(value).set(valueKey(value), new Timeline("valueSlot"));
    this.get(value)!.add(entry);
  }

  remove(entry: Entry): void {
    const { value } = entry.edge;
    const timeline = this.get(value)!;
    timeline.remove(entry);
    if (timeline.size === 0) this.#mapFor(value).delete(valueKey(value));
  }

  #mapFor(value: Value): Map<Literal, Timeline> {
    return isRef(value) ? this.#ofNodes : this.#ofLiterals;
  }
}
