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
  /** When it needs to look at rows that are the newest and only join, as most are. */
  readonly whenAppended: { readonly before: boolean; readonly after: boolean };
  before(change: RowChange): void;
  after(change: RowChange): void;
}

/** A table whose changes are watched. */
export class WatchedTable extends Table {
  #watchers: readonly Watcher[] = [];
  #beforeAppending: readonly Watcher[] = [];
  #afterAppending: readonly Watcher[] = [];

  get isWatched(): boolean {
    return this.#watchers.length > 0;
  }

  /** Returns a function that ends the watch. */
  watch(watcher: Watcher): () => void {
    this.#setWatchers([...this.#watchers, watcher]);
    return () => this.#setWatchers(this.#watchers.filter((other) => other !== watcher));
  }

  /** Changes the rows under the eyes of the watchers. `meanwhile` changes whatever else the rows' meaning rests on. */
  apply(change: RowChange, meanwhile?: () => void): void {
    const isAppending = change.isNewest && change.removed.length === 0;
    for (const watcher of isAppending ? this.#beforeAppending : this.#watchers) watcher.before(change);
    this.swap(change.removed, change.added);
    meanwhile?.();
    for (const watcher of isAppending ? this.#afterAppending : this.#watchers) watcher.after(change);
  }

  swap(removed: readonly Occurrence[], added: readonly Occurrence[]): void {
    for (const row of removed) this.remove(row);
    for (const row of added) this.insert(row);
  }

  #setWatchers(watchers: readonly Watcher[]): void {
    this.#watchers = watchers;
    this.#beforeAppending = watchers.filter(({ whenAppended }) => whenAppended.before);
    this.#afterAppending = watchers.filter(({ whenAppended }) => whenAppended.after);
  }
}
