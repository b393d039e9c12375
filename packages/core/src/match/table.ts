import { isEarlier, type Moment } from "../model/moment.ts";
import { RowIndex } from "./indexes/row-index.ts";
import type { Occurrence } from "./occurrence.ts";
import { firstFrom, insertInOrder, removeFrom } from "./timeline.ts";

/** The occurrences of one shape. It grows an index for each set of columns that a search joins on. */
export class Table {
  /** No row's interval is longer. */
  longest = 0;
  readonly #rows: Occurrence[] = [];
  /** All rows, as a timeline. */
  readonly rows: readonly Occurrence[] = this.#rows;
  readonly #indexes: RowIndex[] = [];

  /** It is quickest with the rows in order. */
  constructor(rows: readonly Occurrence[] = []) {
    for (const row of rows) this.insert(row);
  }

  /** `columns` is in ascending order. */
  indexOn(columns: readonly number[]): RowIndex {
    let index = this.#indexes.find((other) => other.columns.join() === columns.join());
    if (index === undefined) {
      index = new RowIndex(this.#rows, columns);
      this.#indexes.push(index);
    }
    return index;
  }

  hasRowAfter(moment: Moment): boolean {
    const rows = this.#rows;
    return rows.length > 0 && isEarlier(moment, rows[rows.length - 1]!);
  }

  insert(row: Occurrence): void {
    if (row.end !== undefined) this.longest = Math.max(this.longest, row.end - row.start);
    const place = insertInOrder(this.#rows, row);
    for (const index of this.#indexes) index.insert(row, place);
  }

  remove(row: Occurrence): void {
    const place = removeFrom(this.#rows, row);
    for (const index of this.#indexes) index.remove(row, place);
  }

  /** Drops the rows that start before a time. It costs as much as all that are kept. */
  removeBefore(time: number): void {
    this.#rows.splice(0, firstFrom(this.#rows, time, -Infinity));
    for (const index of this.#indexes) index.rebuild();
  }
}
