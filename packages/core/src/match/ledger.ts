import { type Difference, difference } from "./difference.ts";
import { type Occurrence, sortTellings } from "./occurrence.ts";

const NO_CHANGE: Difference<Occurrence> = { removed: [], added: [] };

/** The stories that came and went during one call. */
export class Ledger {
  removed: Occurrence[] = [];
  added: Occurrence[] = [];

  constructor(private readonly capacity = Infinity) {}

  /** Whoever writes to it may give up. */
  get isOverfull(): boolean {
    return Math.max(this.removed.length, this.added.length) > this.capacity;
  }

  get isEmpty(): boolean {
    return this.removed.length === 0 && this.added.length === 0;
  }

  /** The net change, in order, and a clean slate. A match whose intervals changed goes and comes again. */
  drain(): Difference<Occurrence> {
    if (this.isEmpty) return NO_CHANGE;
    const { removed, added } = this;
    this.removed = [];
    this.added = [];
    return difference(removed.sort(sortTellings), added.sort(sortTellings), sortTellings);
  }
}
