import { DOOM, isEarlier, type Moment } from "../model/moment.ts";
import type { Slots } from "../plan/goal.ts";
import type { WindowPlan } from "../plan/plan.ts";
import type { Occurrence, Parts } from "./occurrence.ts";
import type { Move } from "./route.ts";
import { earliestWithin, firstAfter, firstFrom } from "./timeline.ts";

/** A moment that must lie inside one of the windows. */
export interface Pivot {
  readonly window: WindowPlan;
  readonly moment: Moment;
}

/** The stretch of a timeline that can fill a stage. One is reused for each move weighed, to spare the allocation. */
export class Candidates {
  rows: readonly Occurrence[] = [];
  low = 0;
  high = 0;

  /** Narrows to the rows that fit among the filled stages, follow `after` and start from `floor` to `ceiling`, and counts them. */
  find(
    move: Move,
    parts: Parts,
    slots: Slots,
    floor: number,
    ceiling: number,
    after: Moment | undefined,
    pivot: Pivot | undefined,
  ): number {
    let since = after === undefined || floor > after.start ? floor : after.start;
    for (const index of move.earlier) since = Math.max(since, parts[index]!.start);
    let until = ceiling;
    for (const index of move.later) until = Math.min(until, parts[index]!.start);
    this.rows = move.join.candidates(slots, since, until);
    this.low = 0;
    this.high = this.rows.length;
    if (this.high === 0 || this.rows[this.high - 1]!.start < since) return 0;

    this.#during(floor, ceiling);
    if (after !== undefined) this.#after(after);
    for (const index of move.earlier) this.#after(parts[index]!.last);
    for (const index of move.later) this.#before(parts[index]!);
    for (const { stage, distance } of move.tethers) {
      const { start, end = start } = parts[stage]!;
      this.#during(earliestWithin(distance + move.join.table.longest, start), -earliestWithin(distance, -end));
    }
    if (pivot !== undefined) this.#around(move.stage.index, pivot);
    if (this.high - this.low > 1) this.#fence(move, parts, slots, pivot);
    return this.high - this.low;
  }

  /** The earliest last moment of a candidate. Rows are in the order of their first. */
  soonestEnd(): Moment {
    const { rows } = this;
    let soonest = rows[this.low]!.last;
    for (let i = this.low + 1; i < this.high && isEarlier(rows[i]!, soonest); i++) {
      if (isEarlier(rows[i]!.last, soonest)) soonest = rows[i]!.last;
    }
    return soonest;
  }

  #around(index: number, { window: { opens, opensAt, closes, within }, moment }: Pivot): void {
    if (opensAt === "latest" && opens.includes(index)) {
      this.#before(moment);
      this.#during(earliestWithin(within, moment.start), Infinity);
    }
    if (closes.length === 1 && closes[0] === index) this.#after(moment);
  }

  /** Cuts off the rows that lie beyond the nearest blockers, so that blocked stories cost nothing. */
  #fence({ fences }: Move, parts: Parts, slots: Slots, pivot: Pivot | undefined): void {
    for (const { guard, stage } of fences) {
      const { window } = guard;
      let inside: Moment;
      if (window.closes.length === 0 && window.within === Infinity) inside = DOOM;
      else if (stage !== undefined) inside = parts[stage]!;
      else if (pivot?.window === window) inside = pivot.moment;
      else continue;
      const latest = guard.between(this.rows[this.low]!, inside, slots, "latest");
      const earliest = guard.between(inside, this.rows[this.high - 1]!, slots, "earliest");
      if (latest) this.low = firstFrom(this.rows, latest.start, latest.order, this.low, this.high);
      if (earliest) this.high = firstAfter(this.rows, earliest.start, earliest.order, this.low, this.high);
      if (this.low === this.high) return;
    }
  }

  #during(floor: number, ceiling: number): void {
    if (floor !== -Infinity) this.low = firstFrom(this.rows, floor, -Infinity, this.low, this.high);
    if (ceiling !== Infinity) this.high = firstAfter(this.rows, ceiling, Infinity, this.low, this.high);
  }

  #after({ start, order }: Moment): void {
    this.low = firstAfter(this.rows, start, order, this.low, this.high);
  }

  #before({ start, order }: Moment): void {
    this.high = firstFrom(this.rows, start, order, this.low, this.high);
  }
}
