import { Column } from "../tables/column.ts";
import type { EdgeTable } from "../tables/edge-table.ts";
import { NONE } from "../tables/slots.ts";

const TOP = 1;

/** The rows that can be forgotten one day, soonest first: a binary heap in which each row knows its place. */
export class ExpiryQueue {
  readonly #table: EdgeTable;
  readonly #keepLabels: ReadonlySet<string>;
  readonly #rows = new Column();
  readonly #times = new Column();
  readonly #places = new Column();
  #size = 0;

  /** Starts with the rows that the table has now. */
  constructor(table: EdgeTable, keepLabels: readonly string[]) {
    this.#table = table;
    this.#keepLabels = new Set(keepLabels);
    for (const row of table.rows()) this.add(row);
  }

  /** Whether it was made for just these labels. */
  keeps(labels: readonly string[]): boolean {
    return labels.every((label) => this.#keepLabels.has(label)) && new Set(labels).size === this.#keepLabels.size;
  }

  /** A row that expires before `time`, or NONE. */
  firstBefore(time: number): number {
    return this.#size > 0 && this.#times.get(TOP) < time ? this.#rows.get(TOP) : NONE;
  }

  add(row: number): void {
    const time = this.#expiryOf(row);
    if (time !== undefined) this.#settle(++this.#size, row, time);
  }

  remove(row: number): void {
    const place = this.#places.get(row);
    if (place === NONE) return;
    this.#places.set(row, NONE);
    const last = this.#size--;
    if (place !== last) this.#settle(place, this.#rows.get(last), this.#times.get(last));
  }

  #expiryOf(row: number): number | undefined {
    const table = this.#table;
    const end = table.end(row);
    if (end !== undefined || !table.isOfEvent(row)) return end;
    return this.#keepLabels.has(table.labels.get(table.label(row))) ? undefined : table.start(row);
  }

  /** Moves a vacant place up or down until the row belongs there. */
  #settle(vacant: number, row: number, time: number): void {
    const times = this.#times;
    let place = vacant;
    for (; place > TOP && time < times.get(place >> 1); place >>= 1) this.#move(place >> 1, place);
    for (let child = 2 * place; child <= this.#size; child = 2 * place) {
      if (child < this.#size && times.get(child + 1) < times.get(child)) child++;
      if (time <= times.get(child)) break;
      this.#move(child, place);
      place = child;
    }
    this.#put(place, row, time);
  }

  #move(from: number, to: number): void {
    this.#put(to, this.#rows.get(from), this.#times.get(from));
  }

  #put(place: number, row: number, time: number): void {
    this.#rows.set(place, row);
    this.#times.set(place, time);
    this.#places.set(row, place);
  }
}
