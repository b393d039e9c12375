import { Ledger, type Side } from "../match/ledger.ts";
import { distinct, type Occurrence } from "../match/occurrence.ts";
import { Search, type Visitor } from "../match/search.ts";
import { entry } from "../model/maps.ts";
import { isWhole, type Plan, type StagePlan } from "../plan/plan.ts";
import type { Shape } from "../plan/shape.ts";
import { boundaryOf, floorOf, type Present } from "./boundary.ts";
import { type Fuse, Fuses, type Timekeeper } from "./fuses.ts";
import type { RowChange, WatchedTable, Watcher } from "./watched-table.ts";

/** What the views of an engine share. */
export interface Surroundings extends Present, Timekeeper {}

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

type Seed = (row: Occurrence, visit: Visitor) => void;

/** The parts that the rows of one table play in a plan. */
interface Roles {
  readonly lastStages: Seed[];
  readonly otherStages: Seed[];
  /** Windows in which a row that joins is sure to block, and windows in which further conditions decide. */
  readonly sureWindows: Seed[];
  readonly otherWindows: Seed[];
}

/**
 * Follows the results of one plan without storing them: it searches around each changed row, before and after the
 * change, and enters the difference in its ledgers. A result is open until the clock passes its boundary.
 */
export class View<Feed> {
  /** Partial matches. */
  readonly open = new Ledger();
  /** Whether anyone reads that ledger. */
  recordsOpen = false;
  /** Matches. */
  readonly settled = new Ledger();
  readonly search: Search<Feed>;
  readonly isWhole: boolean;
  readonly #unwatchers: readonly (() => void)[];
  readonly #fuses: Fuses | undefined;
  #found: Occurrence[] = [];
  readonly #collect: Visitor = (story) => this.#found.push(story) > this.owner.limit;

  constructor(
    readonly plan: Plan<Feed>,
    private readonly tables: WatchedTables<Feed>,
    private readonly surroundings: Surroundings,
    private readonly owner: ViewOwner,
  ) {
    this.search = new Search(plan, tables);
    this.isWhole = isWhole(plan);
    const fuses = this.#delays().map(([stage, delay]) => this.#fuse(stage, delay));
    if (fuses.length > 0) this.#fuses = new Fuses(fuses, surroundings, (from, to) => this.#close(from, to));
    this.#unwatchers = [...this.#roles()].map(([table, roles]) => table.watch(this.#watcher(table, roles)));
  }

  dispose(): void {
    for (const unwatch of this.#unwatchers) unwatch();
    this.#fuses?.dispose();
  }

  /** Enters all its results as new. */
  catchUp(): void {
    this.#setFloor();
    this.search.all([], this.#collect);
    this.#enter("added");
  }

  #fuse(stage: StagePlan<Feed>, delay: number): Fuse {
    const seed = this.search.through(stage);
    const burn = (row: Occurrence): void => {
      this.#setFloor();
      if (this.#found.length <= this.owner.limit) seed(row, this.#collect);
    };
    return { table: this.tables.ofStage(stage.feed), delay, burn };
  }

  /** Closes those of the stories found whose boundary the clock is passing. */
  #close(from: number, to: number): void {
    for (const story of this.#take()) {
      const boundary = boundaryOf(this.plan, story);
      if (boundary < from || boundary >= to) continue;
      if (this.recordsOpen) this.open.enter("removed", story);
      if (this.isWhole) this.settled.enter("added", story);
    }
  }

  #delays(): [StagePlan<Feed>, number][] {
    const { stages, windows, deadline } = this.plan;
    const delays: [StagePlan<Feed>, number][] = this.isWhole
      ? windows.map(({ opens, within }) => [stages[opens[0]!]!, within])
      : stages.filter(({ step }) => step === 0).map((stage) => [stage, deadline]);
    return delays.filter(([, delay]) => delay !== Infinity);
  }

  #roles(): Map<WatchedTable, Roles> {
    const { plan, search, tables } = this;
    const roles = new Map<WatchedTable, Roles>();
    const rolesOf = (table: WatchedTable): Roles =>
      entry(roles, table, () => ({
        lastStages: [],
        otherStages: [],
        sureWindows: [],
        otherWindows: [],
      }));
    for (const stage of plan.stages) {
      const isLast = stage.step === plan.stages.at(-1)!.step;
      rolesOf(tables.ofStage(stage.feed))[isLast ? "lastStages" : "otherStages"].push(search.through(stage));
      if (isLast) search.prepare(stage);
    }
    for (const window of plan.windows) {
      rolesOf(tables.ofWindow(window.shape))[window.residue.length === 0 ? "sureWindows" : "otherWindows"].push(
        search.around(window),
      );
    }
    return roles;
  }

  #watcher(table: WatchedTable, roles: Roles): Watcher {
    const fuses = this.#fuses?.isOn(table) ? this.#fuses : undefined;
    // A window that a stage closes cannot have the newest row inside it.
    const isBlocker = this.plan.windows.some(
      ({ shape, closes }) => closes.length === 0 && this.tables.ofWindow(shape) === table,
    );
    return {
      whenAppended: {
        before: isBlocker,
        after: (isBlocker && roles.otherWindows.length > 0) || roles.lastStages.length > 0 || fuses !== undefined,
      },
      before: (change) => this.#look(roles, change, "removed"),
      after: (change) => {
        this.#look(roles, change, "added");
        if (change.added.length > 0) fuses?.light(table, change.added[0]!);
      },
    };
  }

  /** Finds the results that may be about to go, or may have just come. A row undoes as a blocker what it does as a stage. */
  #look(roles: Roles, change: RowChange, side: Side): void {
    const asStages = side === "added" ? change.added : change.removed;
    const asBlockers = side === "added" ? change.removed : change.added;
    if (asStages.length > 0) {
      this.#run(roles.lastStages, asStages);
      if (!change.isNewest) this.#run(roles.otherStages, asStages);
      this.#run(roles.otherWindows, asStages);
    }
    if (asBlockers.length > 0) {
      this.#run(roles.sureWindows, asBlockers);
      this.#run(roles.otherWindows, asBlockers);
    }
    if (this.#found.length > 0) this.#enter(side);
  }

  #run(seeds: readonly Seed[], rows: readonly Occurrence[]): void {
    if (seeds.length === 0 || this.owner.hasOverflowed) return;
    this.#setFloor();
    for (const seed of seeds) for (const row of rows) seed(row, this.#collect);
  }

  #enter(side: Side): void {
    for (const story of this.#take()) {
      const isOpen = this.surroundings.clock <= boundaryOf(this.plan, story);
      if (isOpen ? this.recordsOpen : this.isWhole) (isOpen ? this.open : this.settled).enter(side, story);
    }
  }

  #take(): Occurrence[] {
    const found = this.#found;
    if (found.length === 0) return found;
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
