import { Column } from "../tables/column.ts";
import type { EdgeTable } from "../tables/edge-table.ts";
import { hashInteger } from "../tables/hash.ts";
import { NONE } from "../tables/slots.ts";

/**
 * Trees of rows, sorted by start and id, each known by its root. They are Seidel and Aragon's treaps, with a random
 * hash for priority: whatever the input, the depth, and so the recursion here, stays near 2 log2(rows), under 100.
 */
export class IntervalTrees {
  readonly #table: EdgeTable;
  readonly #left = new Column();
  readonly #right = new Column();
  // A time from which nothing in the row's subtree holds.
  readonly #reach = new Column();

  constructor(table: EdgeTable) {
    this.#table = table;
  }

  /** Adds to `rows` those that hold at `time`. */
  collectAt(root: number, time: number, rows: number[]): void {
    for (let row = root; row !== NONE && time < this.#reach.get(row); row = this.#right.get(row)) {
      this.collectAt(this.#left.get(row), time, rows);
      if (time < this.#table.start(row)) return;
      if (this.#table.holds(row, time)) rows.push(row);
    }
  }

  collectAll(root: number, rows: number[]): void {
    for (let row = root; row !== NONE; row = this.#right.get(row)) {
      this.collectAll(this.#left.get(row), rows);
      rows.push(row);
    }
  }

  /** The row with this start and id, or NONE. */
  find(root: number, start: number, id: number): number {
    let row = root;
    while (row !== NONE && this.#table.id(row) !== id) row = this.#side(row, start, id).get(row);
    return row;
  }

  /** Returns the new root. */
  insert(root: number, row: number): number {
    if (root === NONE) {
      this.#left.set(row, NONE);
      this.#right.set(row, NONE);
      return this.#measured(row);
    }
    const side = this.#side(root, this.#table.start(row), this.#table.id(row));
    const child = this.insert(side.get(root), row);
    if (child !== row || hashInteger(row) <= hashInteger(root)) {
      side.set(root, child);
      this.#reach.set(root, Math.max(this.#reach.get(root), this.#reach.get(child)));
      return root;
    }
    const otherSide = side === this.#left ? this.#right : this.#left;
    side.set(root, otherSide.get(row));
    otherSide.set(row, this.#measured(root));
    return this.#measured(row);
  }

  /** Returns the new root. */
  remove(root: number, row: number): number {
    if (root === row) return this.#joined(this.#left.get(row), this.#right.get(row));
    const side = this.#side(root, this.#table.start(row), this.#table.id(row));
    side.set(root, this.remove(side.get(root), row));
    return this.#measured(root);
  }

  /** The side of `row` on which an edge with this start and id belongs. */
  #side(row: number, start: number, id: number): Column {
    return (start - this.#table.start(row) || id - this.#table.id(row)) < 0 ? this.#left : this.#right;
  }

  #joined(earlier: number, later: number): number {
    if (earlier === NONE) return later;
    if (later === NONE) return earlier;
    if (hashInteger(earlier) > hashInteger(later)) {
      this.#right.set(earlier, this.#joined(this.#right.get(earlier), later));
      return this.#measured(earlier);
    }
    this.#left.set(later, this.#joined(earlier, this.#left.get(later)));
    return this.#measured(later);
  }

  /** Brings the row's reach up to date with its children, and returns the row. */
  #measured(row: number): number {
    const left = this.#left.get(row);
    const right = this.#right.get(row);
    let reach = this.#table.end(row) ?? Infinity;
    // An edge that ends as it starts holds at that time, so it reaches a hair further.
    if (reach === this.#table.start(row)) reach += Math.abs(reach) * Number.EPSILON || Number.MIN_VALUE;
    if (left !== NONE) reach = Math.max(reach, this.#reach.get(left));
    if (right !== NONE) reach = Math.max(reach, this.#reach.get(right));
    this.#reach.set(row, reach);
    return row;
  }
}
