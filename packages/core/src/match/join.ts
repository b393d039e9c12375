import { sameValue } from "../model/value.ts";
import type { Slots } from "../plan/goal.ts";
import type { Link } from "../plan/shape.ts";
import type { Occurrence } from "./occurrence.ts";
import { keyAt, type RowIndex } from "./row-index.ts";
import type { Table } from "./table.ts";

const NO_ROWS: readonly Occurrence[] = [];

/** How the rows of a table meet a set of bound slots: which columns must agree with them, and which bind new ones. */
export class Join {
  readonly #agree: readonly Link[];
  readonly #bind: readonly Link[];
  readonly #keyColumns: readonly number[];
  readonly #keySlots: readonly number[];
  #index: RowIndex | undefined;

  constructor(
    readonly table: Table,
    links: readonly Link[],
    isBound: (slot: number) => boolean,
  ) {
    this.#agree = links.filter(({ slot }) => isBound(slot)).sort((a, b) => a.column - b.column);
    this.#bind = links.filter(({ slot }) => !isBound(slot));
    this.#keyColumns = this.#agree.map(({ column }) => column);
    this.#keySlots = this.#agree.map(({ slot }) => slot);
  }

  /** Builds the index now, which otherwise waits until it is first needed. */
  prepare(): void {
    if (this.#keySlots.length > 0) this.#index ??= this.table.indexOn(this.#keyColumns);
  }

  /** A timeline with all the rows from the time `since` on that agree with the slots. */
  candidates(slots: Slots, since = -Infinity): readonly Occurrence[] {
    this.prepare();
    const index = this.#index;
    if (index === undefined) return this.table.rows;
    const key = keyAt(slots, this.#keySlots);
    return index.mayHaveSince(key, since) ? index.rows(key) : NO_ROWS;
  }

  /** False if `candidates` would find nothing. `columns` is from `keyColumnsIn`. */
  mayMeet(row: Occurrence, columns: readonly number[], since: number): boolean {
    return this.#index === undefined || this.#index.mayHaveSince(keyAt(row.values, columns), since);
  }

  /** If a row with these links binds all the slots that this joins on, its columns for them. */
  keyColumnsIn(links: readonly Link[]): number[] | undefined {
    const columns = this.#keySlots.map((slot) => links.find((link) => link.slot === slot)?.column);
    return columns.every((column) => column !== undefined) ? columns : undefined;
  }

  /** If the row agrees with the slots, binds the rest of them to it. */
  enter(row: Occurrence, slots: Slots): boolean {
    const { values } = row;
    for (const { column, slot } of this.#agree) if (!sameValue(values[column]!, slots[slot]!)) return false;
    for (const { column, slot } of this.#bind) slots[slot] = values[column];
    return true;
  }

  leave(slots: Slots): void {
    for (const { slot } of this.#bind) slots[slot] = undefined;
  }
}
