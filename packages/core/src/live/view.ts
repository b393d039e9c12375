import { Ledger, type Side } from "../match/ledger.ts";
import { distinct, type Occurrence } from "../match/occurrence.ts";
import { Search, type Visitor } from "../match/search.ts";
import { earliestWithin, firstFrom } from "../match/timeline.ts";
import { entry } from "../model/maps.ts";
import { isWhole, type Plan, type StagePlan } from "../plan/plan.ts";
import type { Shape } from "../plan/shape.ts";
import type { Agenda, Alarm } from "./agenda.ts";
import { boundaryOf, floorOf, type Present } from "./boundary.ts";
import type { Journal } from "./journal.ts";
import type { RowChange, WatchedTable, Watcher } from "./watched-table.ts";

/** What the views of an engine share. */
export interface Surroundings extends Present {
  readonly agenda: Agenda;
  readonly journal: Journal;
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

type Seed = (row: Occurrence, visit: Visitor) => void;

/** The parts that the rows of one table play in a plan. */
interface Roles {
  readonly lastStages: Seed[];
  readonly otherStages: Seed[];
  /** Windows in which a row that joins is sure to block, and windows in which further conditions decide. */
  readonly sureWindows: Seed[];
  readonly otherWindows: Seed[];
}

/** A stage whose rows bring work `delay` after their start. */
interface Fuse {
  readonly table: WatchedTable;
  readonly delay: number;
  readonly seed: Seed;
  /** Where `firstDue` last found its answer. */
  cursor: number;
}

/**
 * Follows the results of one plan without storing them: it searches around each changed row, before and after the
 * change, and enters the difference in its ledgers. A result is open until the clock passes its boundary.
 */
export class View<Feed> implements Alarm {
  /** Partial matches. */
  readonly open = new Ledger();
  /** Whether anyone reads that ledger. */
  recordsOpen = false;
  /** Matches. */
  readonly settled = new Ledger();
  readonly search: Search<Feed>;
  readonly isWhole: boolean;
  due = Infinity;
  place = 0;
  readonly #unwatchers: readonly (() => void)[];
  readonly #fuses: readonly Fuse[];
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
    this.#fuses = this.#delays().map(([stage, delay]) => ({
      table: tables.ofStage(stage.feed),
      delay,
      seed: this.search.through(stage),
      cursor: 0,
    }));
    this.#unwatchers = [...this.#roles()].map(([table, roles]) => table.watch(this.#watcher(table, roles)));
    if (this.#fuses.length === 0) return;
    this.due = this.#nextDue(surroundings.clock);
    surroundings.agenda.add(this);
  }

  dispose(): void {
    for (const unwatch of this.#unwatchers) unwatch();
    if (this.#fuses.length > 0) this.surroundings.agenda.remove(this);
  }

  /** Enters all its results as new. */
  catchUp(): void {
    this.#setFloor();
    this.search.all([], this.#collect);
    this.#enter("added");
  }

  ring(from: number, to: number): void {
    this.#setFloor();
    for (const fuse of this.#fuses) {
      const {
        table: { rows },
        delay,
        seed,
      } = fuse;
      for (let i = firstDue(fuse, from); i < rows.length && rows[i]!.start + delay < to; i++) {
        if (this.#found.length <= this.owner.limit) seed(rows[i]!, this.#collect);
      }
    }
    for (const story of this.#take()) {
      const boundary = boundaryOf(this.plan, story);
      if (boundary < from || boundary >= to) continue;
      if (this.recordsOpen) this.open.enter("removed", story);
      if (this.isWhole) this.settled.enter("added", story);
    }
    this.#setAlarm(this.#nextDue(to));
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
    const delays = this.#fuses.filter((fuse) => fuse.table === table).map(({ delay }) => delay);
    // A window that a stage closes cannot have the newest row inside it.
    const isBlocker = this.plan.windows.some(
      ({ shape, closes }) => closes.length === 0 && this.tables.ofWindow(shape) === table,
    );
    return {
      whenAppended: {
        before: isBlocker,
        after: (isBlocker && roles.otherWindows.length > 0) || roles.lastStages.length + delays.length > 0,
      },
      before: (change) => this.#look(roles, change, "removed"),
      after: (change) => {
        this.#look(roles, change, "added");
        for (const delay of delays) {
          const due = (change.added[0]?.start ?? Infinity) + delay;
          if (due >= this.surroundings.clock && due < this.due) this.#setAlarm(due);
        }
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

  #nextDue(clock: number): number {
    let due = Infinity;
    for (const fuse of this.#fuses)
      due = Math.min(due, (fuse.table.rows[firstDue(fuse, clock)]?.start ?? Infinity) + fuse.delay);
    return due;
  }

  #setAlarm(due: number): void {
    const { agenda, journal } = this.surroundings;
    const before = this.due;
    journal.steps?.push(() => agenda.set(this, before));
    agenda.set(this, due);
  }
}

/** The first row whose delay has not run out before `time`. As time goes on, it is just ahead of the last answer. */
function firstDue(fuse: Fuse, time: number): number {
  const {
    table: { rows },
    delay,
    cursor,
  } = fuse;
  const isBehind = cursor === 0 || (cursor <= rows.length && rows[cursor - 1]!.start + delay < time);
  let place = isBehind ? cursor : firstFrom(rows, earliestWithin(delay, time), -Infinity);
  while (place < rows.length && rows[place]!.start + delay < time) place++;
  fuse.cursor = place;
  return place;
}
