import { sameValue } from "../model/value.ts";
import type { Slots } from "../plan/goal.ts";
import type { Link } from "../plan/shape.ts";
import type { Occurrence } from "./occurrence.ts";
import type { Index, Table } from "./table.ts";

/** How the rows of a table meet a set of bound slots: which columns must agree with them, and which bind new ones. */
export class Join {
  readonly #agree: readonly Link[];
  readonly #bind: readonly Link[];
  readonly #keyColumns: readonly number[];
  readonly #keySlots: readonly number[];
  #index: Index | undefined;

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

  /** The index, which is built when it is first needed. */
  index(): Index {
    this.#index ??= this.table.indexOn(this.#keyColumns);
    return this.#index;
  }

  /** A timeline with all the rows that agree with the slots. */
  candidates(slots: Slots): readonly Occurrence[] {
    return this.index().rows(slots, this.#keySlots);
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
