import type { EdgeTable } from "../tables/edge-table.ts";
import { Lists } from "../tables/lists.ts";
import { NONE } from "../tables/slots.ts";

/** Rows by the node that they refer to. */
export class TargetIndex {
  readonly #table: EdgeTable;
  readonly #lists = new Lists();

  /** Starts with the rows that the table has now. */
  constructor(table: EdgeTable) {
    this.#table = table;
    for (const row of table.rows()) this.add(row);
  }

  add(row: number): void {
    const node = this.#table.target(row);
    if (node !== NONE) this.#lists.append(node, row);
  }

  remove(row: number): void {
    const node = this.#table.target(row);
    if (node !== NONE) this.#lists.remove(node, row);
  }

  has(node: number): boolean {
    return this.#lists.first(node) !== NONE;
  }

  rows(node: number): number[] {
    return this.#lists.rows(node);
  }
}
