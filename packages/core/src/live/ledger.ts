import { type Difference, difference } from "../match/difference.ts";
import { type Occurrence, sortMatches } from "../match/occurrence.ts";

const NO_CHANGE: Difference<Occurrence> = { removed: [], added: [] };

/** The stories that came and went during one call. */
export class Ledger {
  removed: Occurrence[] = [];
  added: Occurrence[] = [];

  /** The net change, in order, and a clean slate. What came and went again was never there. */
  drain(): Difference<Occurrence> {
    const { removed, added } = this;
    if (removed.length === 0 && added.length === 0) return NO_CHANGE;
    this.removed = [];
    this.added = [];
    return difference(removed.sort(sortMatches), added.sort(sortMatches), sortMatches);
  }
}
