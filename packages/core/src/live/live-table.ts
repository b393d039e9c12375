import type { Occurrence } from "../match/occurrence.ts";
import { Table } from "../match/table.ts";
import type { Shape } from "../plan/shape.ts";
import type { Recaller } from "./site.ts";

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

/** A table that is kept up to date. */
export class LiveTable extends Table {
  watchers: readonly Watcher[] = [];
  /** The labels of the conditions that are read at its sites, by its shape or by the patterns that use it. */
  readonly labelsRead = new Map<string, { ever: boolean }>();

  constructor(
    readonly shape: Shape,
    readonly recaller: Recaller,
  ) {
    super();
  }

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
