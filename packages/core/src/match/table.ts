import { isEarlier } from "../model/moment.ts";
import { bucketKey, type Literal } from "../model/value.ts";
import type { Slots } from "../plan/goal.ts";
import type { Occurrence } from "./occurrence.ts";
import { Recency } from "./recency.ts";
import { firstFrom, insertInOrder, removeFrom } from "./timeline.ts";

/** One level of maps for each column, and timelines at the bottom. */
type Branch = Map<Literal, Branch> | Occurrence[];

export const NO_ROWS: readonly Occurrence[] = [];
const SMALLEST_RECENCY = 2 ** 8;
const LARGEST_RECENCY = 2 ** 14;

/** A table's rows, in timelines by the values of some columns. A timeline can hold other rows too: see `bucketKey`. */
export class Index {
  readonly #root: Branch;
  #timelineCount = 0;
  #recency: Recency | undefined;

  constructor(readonly columns: readonly number[]) {
    this.#root = columns.length === 0 ? [] : new Map();
  }

  /** False if no row with these values starts at `time` or later. */
  mayHaveSince(values: Readonly<Slots>, places: readonly number[], time: number): boolean {
    return this.#recency === undefined || this.#recency.mayHaveSince(values, places, time);
  }

  /** The rows whose columns have the values that `values` has at `places`. */
  rows(values: Readonly<Slots>, places: readonly number[]): readonly Occurrence[] {
    let branch: Branch | undefined = this.#root;
    for (let i = 0; i < places.length; i++) {
      branch = (branch as Map<Literal, Branch>).get(bucketKey(values[places[i]!]!));
      if (branch === undefined) return NO_ROWS;
    }
    return branch as Occurrence[];
  }

  /** `isLatest` says that no row is later, which spares a look at the timeline's last. */
  insert(row: Occurrence, isLatest: boolean): void {
    const { columns } = this;
    this.#recency?.note(row.values, columns, row.start);
    let branch = this.#root;
    for (let i = 0; i < columns.length; i++) {
      const map = branch as Map<Literal, Branch>;
      const key = bucketKey(row.values[columns[i]!]!);
      const next = map.get(key);
      if (next === undefined && i === columns.length - 1) {
        // Most timelines stay short, and a literal reserves no room to grow.
        map.set(key, [row]);
        this.#timelineCount++;
        return;
      }
      branch = next ?? new Map();
      if (next === undefined) map.set(key, branch);
    }
    if (isLatest) (branch as Occurrence[]).push(row);
    else insertInOrder(branch as Occurrence[], row);
  }

  /** Keeps a `Recency` of a fitting size, given all the rows, once there are enough timelines to need one. */
  fitRecency(rows: readonly Occurrence[]): void {
    const size = this.#recency?.size ?? SMALLEST_RECENCY / 4;
    if (this.#timelineCount <= size || size === LARGEST_RECENCY) return;
    this.#recency = new Recency(size * 4);
    for (const row of rows) this.#recency.note(row.values, this.columns, row.start);
  }

  remove(row: Occurrence): void {
    this.#remove(this.#root, row, 0);
  }

  removeBefore(time: number): void {
    trim(this.#root, time);
  }

  /** Returns whether the branch is now empty, so that its parent drops it. */
  #remove(branch: Branch, row: Occurrence, depth: number): boolean {
    if (Array.isArray(branch)) {
      removeFrom(branch, row);
      return branch.length === 0;
    }
    const key = bucketKey(row.values[this.columns[depth]!]!);
    if (this.#remove(branch.get(key)!, row, depth + 1)) branch.delete(key);
    return branch.size === 0;
  }
}

function trim(branch: Branch, time: number): boolean {
  if (Array.isArray(branch)) {
    branch.splice(0, firstFrom(branch, time, -Infinity));
    return branch.length === 0;
  }
  for (const [key, twig] of branch) if (trim(twig, time)) branch.delete(key);
  return branch.size === 0;
}

/** The occurrences of one shape. It grows an index for each set of columns that a search joins on. */
export class Table {
  /** No row's interval is longer. */
  longest = 0;
  readonly #indexes: Index[] = [new Index([])];
  /** All rows, as a timeline. */
  readonly rows: readonly Occurrence[] = this.#indexes[0]!.rows([], []);

  /** `columns` is in ascending order. */
  indexOn(columns: readonly number[]): Index {
    let index = this.#indexes.find((other) => other.columns.join() === columns.join());
    if (index === undefined) {
      index = new Index(columns);
      for (const row of this.rows) index.insert(row, true);
      this.#indexes.push(index);
    }
    return index;
  }

  insert(row: Occurrence): void {
    if (row.end !== undefined) this.longest = Math.max(this.longest, row.end - row.start);
    const isLatest = this.rows.length === 0 || !isEarlier(row, this.rows[this.rows.length - 1]!);
    for (const index of this.#indexes) {
      index.insert(row, isLatest);
      index.fitRecency(this.rows);
    }
  }

  remove(row: Occurrence): void {
    for (const index of this.#indexes) index.remove(row);
  }

  /** Drops the rows that start before a time, and the timelines that this empties. */
  removeBefore(time: number): void {
    for (const index of this.#indexes) index.removeBefore(time);
  }
}
