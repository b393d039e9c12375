import type { Ledger } from "../match/ledger.ts";
import type { Occurrence } from "../match/occurrence.ts";
import { firstFrom } from "../match/timeline.ts";
import { DAWN, isEarlier, type Moment, sameMoment } from "../model/moment.ts";
import { type Operator, takeSame } from "./operator.ts";

/** The matches that complete at one moment. */
interface Finish extends Moment {
  readonly items: Occurrence[];
  /** The last moment before this at which a match was kept. An item is kept if it began after that. */
  barrier: Moment;
  keptCount: number;
}

/** An exclusive choice: a match that is kept drops those that were under way when it completed. */
export class Rivalry implements Operator {
  readonly #finishes: Finish[] = [];

  add(item: Occurrence, out: Ledger): void {
    const { start, order } = item.last;
    const place = firstFrom(this.#finishes, start, order);
    let finish = this.#finishes[place];
    if (finish === undefined || !sameMoment(finish, item.last)) {
      finish = { start, order, items: [], barrier: this.#barrierAt(place), keptCount: 0 };
      this.#finishes.splice(place, 0, finish);
    }
    finish.items.push(item);
    if (!isEarlier(finish.barrier, item)) return;
    finish.keptCount++;
    out.enter("added", item);
    this.#reviseFrom(place + 1, out);
  }

  remove(item: Occurrence, out: Ledger): void {
    const place = firstFrom(this.#finishes, item.last.start, item.last.order);
    const finish = this.#finishes[place]!;
    takeSame(finish.items, item);
    if (isEarlier(finish.barrier, item)) {
      finish.keptCount--;
      out.enter("removed", item);
      this.#reviseFrom(place + 1, out);
    }
    if (finish.items.length === 0) this.#finishes.splice(place, 1);
  }

  #barrierAt(place: number): Moment {
    const previous = this.#finishes[place - 1];
    return previous === undefined ? DAWN : previous.keptCount > 0 ? previous : previous.barrier;
  }

  #reviseFrom(first: number, out: Ledger): void {
    for (let place = first; place < this.#finishes.length; place++) {
      const finish = this.#finishes[place]!;
      const barrier = this.#barrierAt(place);
      if (sameMoment(barrier, finish.barrier)) return;
      for (const item of finish.items) {
        const isKept = isEarlier(barrier, item);
        if (isKept === isEarlier(finish.barrier, item)) continue;
        finish.keptCount += isKept ? 1 : -1;
        out.enter(isKept ? "added" : "removed", item);
      }
      finish.barrier = barrier;
    }
  }
}
