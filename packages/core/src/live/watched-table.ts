import type { Occurrence } from "../match/occurrence.ts";
import { Table } from "../match/table.ts";

/** Rows that leave and join a table together. */
export interface RowChange {
  readonly removed: readonly Occurrence[];
  readonly added: readonly Occurrence[];
  /** No table has a later row, so these rows can only be a story's latest. */
  readonly isNewest: boolean;
}

/** Looks at a table just before and just after each change. */
export interface Watcher {
  before(change: RowChange): void;
  after(change: RowChange): void;
}

/** A table whose changes are watched. */
export class WatchedTable extends Table {
  watchers: readonly Watcher[] = [];

  /** Changes the rows under the eyes of the watchers. `meanwhile` changes whatever else the rows' meaning rests on. */
  apply(change: RowChange, meanwhile?: () => void): void {
    for (const watcher of this.watchers) watcher.before(change);
    this.swap(change.removed, change.added);
    meanwhile?.();
    for (const watcher of this.watchers) watcher.after(change);
  }

  swap(removed: readonly Occurrence[], added: readonly Occurrence[]): void {
    for (const row of removed) this.remove(row);
    for (const row of added) this.insert(row);
  }
}
