import { appended } from "../model/lists.ts";
import { type Difference, difference } from "./difference.ts";
import { isAscending, type Occurrence, sortTellings } from "./occurrence.ts";

export type Side = "removed" | "added";

const NONE: readonly Occurrence[] = [];
const NO_CHANGE: Difference<Occurrence> = { removed: NONE, added: NONE };

/** The stories that came and went during one call. That is usually none or one, so it allocates only for what it has. */
export class Ledger {
  #removed: Occurrence[] | undefined;
  #added: Occurrence[] | undefined;

  constructor(private readonly capacity = Infinity) {}

  /** Whoever writes to it may give up. */
  get isOverfull(): boolean {
    return Math.max(this.#removed?.length ?? 0, this.#added?.length ?? 0) > this.capacity;
  }

  get isEmpty(): boolean {
    return this.#removed === undefined && this.#added === undefined;
  }

  enter(side: Side, story: Occurrence): void {
    if (side === "added") this.#added = appended(this.#added, story);
    else this.#removed = appended(this.#removed, story);
  }

  /** The net change, in order, and a clean slate. A match whose intervals changed goes and comes again. */
  drain(): Difference<Occurrence> {
    if (this.isEmpty) return NO_CHANGE;
    const change = difference(sorted(this.#removed), sorted(this.#added), sortTellings);
    this.#removed = this.#added = undefined;
    return change;
  }
}

function sorted(stories: Occurrence[] | undefined): readonly Occurrence[] {
  return stories === undefined ? NONE : isAscending(stories, sortTellings) ? stories : stories.sort(sortTellings);
}
