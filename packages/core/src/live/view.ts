import { Ledger, type Side } from "../match/ledger.ts";
import { distinct, type Occurrence } from "../match/occurrence.ts";
import { Search, type Seed, type Visitor } from "../match/search.ts";
import { isWhole, type Plan, type StagePlan } from "../plan/plan.ts";
import type { Shape } from "../plan/shape.ts";
import { boundaryOf, floorOf, type Present } from "./boundary.ts";
import { type Gatherer, Lookout } from "./lookout.ts";
import type { Closer, Timekeeper } from "./timekeeper.ts";
import type { WatchedTable, Watcher } from "./watched-table.ts";

/** What the views of an engine share. */
export interface Surroundings extends Present {
  readonly timekeeper: Timekeeper;
}

export interface ViewOwner {
  /** A view has something in its ledgers. */
  notice(): void;
  /** The most stories that one change may bring. */
  readonly limit: number;
  /** More than that were found at once. Work stops, and what was entered is incomplete. */
  hasOverflowed: boolean;
}

export interface WatchedTables<Feed> {
  ofStage(feed: Feed): WatchedTable;
  ofWindow(shape: Shape): WatchedTable;
}

/**
 * Follows the results of one plan without storing them: it searches around each changed row, before and after the
 * change, and enters the difference in its ledgers. A result is open until the clock passes its boundary.
 */
export class View<Feed> implements Gatherer, Closer {
  /** Partial matches. */
  readonly open = new Ledger();
  /** Whether anyone reads that ledger. */
  recordsOpen = false;
  /** Matches. */
  readonly settled = new Ledger();
  readonly isWhole: boolean;
  #search: Search<Feed> | undefined;
  /** Each ends a watch or a wait. */
  readonly #releases: (() => void)[] = [];
  #found: Occurrence[] = [];
  readonly #collect: Visitor = (story) => this.#found.push(story) > this.owner.limit;

  constructor(
    readonly plan: Plan<Feed>,
    private readonly tables: WatchedTables<Feed>,
    private readonly surroundings: Surroundings,
    private readonly owner: ViewOwner,
  ) {
    this.isWhole = isWhole(plan);
    if (this.#hasRows()) this.#wake();
    else this.#sleep();
  }

  get search(): Search<Feed> {
    this.#search ??= new Search(this.plan, this.tables);
    return this.#search;
  }

  dispose(): void {
    for (const release of this.#releases.splice(0)) release();
  }

  /** Enters all its results as new. */
  catchUp(): void {
    if (!this.#hasRows()) return;
    this.#setFloor();
    this.search.all([], this.#collect);
    this.enter("added");
  }

  gather(seeds: readonly Seed[], rows: readonly Occurrence[]): void {
    if (seeds.length === 0 || this.owner.hasOverflowed) return;
    this.#setFloor();
    for (const seed of seeds) for (const row of rows) seed(row, this.#collect);
  }

  enter(side: Side): void {
    if (this.#found.length === 0) return;
    for (const story of this.#take()) {
      const isOpen = this.surroundings.clock <= boundaryOf(this.plan, story);
      if (isOpen ? this.recordsOpen : this.isWhole) (isOpen ? this.open : this.settled).enter(side, story);
    }
  }

  /** Closes those of the stories found whose boundary the clock is passing. */
  close(from: number, to: number): void {
    for (const story of this.#take()) {
      const boundary = boundaryOf(this.plan, story);
      if (boundary < from || boundary >= to) continue;
      if (this.recordsOpen) this.open.enter("removed", story);
      if (this.isWhole) this.settled.enter("added", story);
    }
  }

  #watchedTables(): WatchedTable[] {
    const { plan, tables } = this;
    const ofWindows = plan.windows.map(({ shape }) => tables.ofWindow(shape));
    return [...plan.stages.map(({ feed }) => tables.ofStage(feed)), ...ofWindows];
  }

  #hasRows(): boolean {
    return this.#watchedTables().some(({ rows }) => rows.length > 0);
  }

  /** A plan that nothing has triggered need cost nothing. It wakes at the first row, while indexes are cheap to make. */
  #sleep(): void {
    const waker: Watcher = { whenAppended: { before: [], after: undefined }, before: () => this.#wake(), after() {} };
    this.#watch(() => waker);
  }

  #wake(): void {
    this.#watch((table) => new Lookout(this.search, this.tables, table, this));
    const { stages, windows, deadline } = this.plan;
    if (this.isWhole) for (const { opens, within } of windows) this.#wait(stages[opens[0]!]!, within);
    else for (const stage of stages) if (stage.step === 0) this.#wait(stage, deadline);
  }

  /** Gives each of the plan's tables a new watcher. */
  #watch(watcherOf: (table: WatchedTable) => Watcher): void {
    this.dispose();
    for (const table of new Set(this.#watchedTables())) {
      const watcher = watcherOf(table);
      table.watch(watcher);
      this.#releases.push(() => table.unwatch(watcher));
    }
  }

  /** Finds the stories through each row of a stage again, `delay` after its start. */
  #wait(stage: StagePlan<Feed>, delay: number): void {
    if (delay === Infinity) return;
    const { timekeeper } = this.surroundings;
    const seed = this.search.through(stage);
    const burn = (row: Occurrence): void => {
      const count = this.#found.length;
      this.#setFloor();
      if (count <= this.owner.limit) seed(row, this.#collect);
      if (count === 0 && this.#found.length > 0) timekeeper.closeLater(this);
    };
    const probes = this.search.probesThrough(stage);
    this.#releases.push(timekeeper.wait(this.tables.ofStage(stage.feed), delay, { probes, burn }));
  }

  #take(): Occurrence[] {
    const found = this.#found;
    this.owner.notice();
    // The usual single result leaves the list its room.
    if (found.length === 1) return [found.pop()!];
    this.#found = [];
    if (found.length <= this.owner.limit) return distinct(found);
    this.owner.hasOverflowed = true;
    return [];
  }

  #setFloor(): void {
    this.search.floor = floorOf(this.plan, this.surroundings);
  }
}
