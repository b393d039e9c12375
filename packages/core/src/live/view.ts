import { distinct, type Occurrence } from "../match/occurrence.ts";
import { Search, type Visitor } from "../match/search.ts";
import { earliestWithin, firstFrom } from "../match/timeline.ts";
import { entry } from "../model/maps.ts";
import { isWhole, type Plan, type StagePlan } from "../plan/plan.ts";
import type { Shape } from "../plan/shape.ts";
import type { Agenda, Alarm } from "./agenda.ts";
import { boundaryOf, floorOf, type Present } from "./boundary.ts";
import type { Journal } from "./journal.ts";
import { Ledger } from "./ledger.ts";
import type { LiveTable, RowChange, Watcher } from "./live-table.ts";

/** What the views of an engine share. */
export interface Surroundings extends Present {
  readonly agenda: Agenda;
  readonly journal: Journal;
  /** One search may find no more than this. */
  readonly maxPartials: number;
}

export interface ViewOwner {
  tableOf(shape: Shape): LiveTable;
  /** The view has something in its ledgers, or has overflowed. */
  notice(view: View): void;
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
  readonly table: LiveTable;
  readonly delay: number;
  readonly seed: Seed;
}

/**
 * Follows the results of one plan without storing them: it searches around each changed row, before and after the
 * change, and enters the difference in its ledgers. A result is open until the clock passes its boundary.
 */
export class View implements Alarm {
  /** Partial matches. */
  readonly open = new Ledger();
  /** Matches. */
  readonly settled = new Ledger();
  readonly search: Search;
  readonly isWhole: boolean;
  /** A search found more than `maxPartials`, so the ledgers are incomplete. */
  overflowed = false;
  due = Infinity;
  place = 0;
  readonly #watchers = new Map<LiveTable, Watcher>();
  readonly #fuses: readonly Fuse[];
  #found: Occurrence[] = [];
  /** The most that one search may find. */
  #limit: number;
  readonly #collect: Visitor = (story) => this.#found.push(story) > this.#limit;

  constructor(
    readonly plan: Plan,
    private readonly surroundings: Surroundings,
    private readonly owner: ViewOwner,
  ) {
    const tableOf = (shape: Shape): LiveTable => owner.tableOf(shape);
    this.search = new Search(plan, { ofStage: tableOf, ofWindow: tableOf });
    this.isWhole = isWhole(plan);
    this.#limit = surroundings.maxPartials;
    this.#fuses = this.#delays().map(([stage, delay]) => ({
      table: tableOf(stage.shape),
      delay,
      seed: this.search.through(stage),
    }));
    for (const [table, roles] of this.#roles()) {
      const watcher = this.#watcher(table, roles);
      this.#watchers.set(table, watcher);
      table.watchers = [...table.watchers, watcher];
    }
    if (this.#fuses.length === 0) return;
    this.due = this.#nextDue(surroundings.clock);
    surroundings.agenda.add(this);
  }

  dispose(): void {
    for (const [table, watcher] of this.#watchers) table.watchers = table.watchers.filter((other) => other !== watcher);
    if (this.#fuses.length > 0) this.surroundings.agenda.remove(this);
  }

  /** Enters all its results as new. So many of them as are `known` from an earlier run do not count towards the limit. */
  catchUp(known: number): void {
    this.#limit += known;
    this.#setFloor();
    this.search.all([], this.#collect);
    this.#enter("added");
    this.#limit -= known;
  }

  ring(from: number, to: number): void {
    this.#setFloor();
    for (const { table, delay, seed } of this.#fuses) {
      const { rows } = table;
      for (let i = firstDue(rows, delay, from); i < rows.length && rows[i]!.start + delay < to; i++) {
        if (this.#found.length <= this.#limit) seed(rows[i]!, this.#collect);
      }
    }
    for (const story of this.#take()) {
      const boundary = boundaryOf(this.plan, story);
      if (boundary < from || boundary >= to) continue;
      this.open.removed.push(story);
      if (this.isWhole) this.settled.added.push(story);
    }
    this.#setAlarm(this.#nextDue(to));
  }

  #delays(): [StagePlan, number][] {
    const { stages, windows, deadline } = this.plan;
    const delays: [StagePlan, number][] = this.isWhole
      ? windows.map(({ opens, within }) => [stages[opens[0]!]!, within])
      : stages.filter(({ step }) => step === 0).map((stage) => [stage, deadline]);
    return delays.filter(([, delay]) => delay !== Infinity);
  }

  #roles(): Map<LiveTable, Roles> {
    const { plan, search } = this;
    const roles = new Map<LiveTable, Roles>();
    const rolesOf = (shape: Shape): Roles =>
      entry(roles, this.owner.tableOf(shape), () => ({
        lastStages: [],
        otherStages: [],
        sureWindows: [],
        otherWindows: [],
      }));
    for (const stage of plan.stages) {
      const isLast = stage.step === plan.stages.at(-1)!.step;
      rolesOf(stage.shape)[isLast ? "lastStages" : "otherStages"].push(search.through(stage));
      if (isLast) search.prepare(stage);
    }
    for (const window of plan.windows) {
      rolesOf(window.shape)[window.residue.length === 0 ? "sureWindows" : "otherWindows"].push(search.around(window));
    }
    return roles;
  }

  #watcher(table: LiveTable, roles: Roles): Watcher {
    const delays = this.#fuses.filter((fuse) => fuse.table === table).map(({ delay }) => delay);
    return {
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
  #look(roles: Roles, change: RowChange, side: "removed" | "added"): void {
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
    if (seeds.length === 0 || this.overflowed) return;
    this.#setFloor();
    for (const seed of seeds) for (const row of rows) seed(row, this.#collect);
  }

  #enter(side: "removed" | "added"): void {
    for (const story of this.#take()) {
      if (this.surroundings.clock <= boundaryOf(this.plan, story)) this.open[side].push(story);
      else if (this.isWhole) this.settled[side].push(story);
    }
  }

  #take(): Occurrence[] {
    const found = this.#found;
    if (found.length === 0) return found;
    this.#found = [];
    this.overflowed ||= found.length > this.#limit;
    this.owner.notice(this);
    return this.overflowed ? [] : distinct(found);
  }

  #setFloor(): void {
    this.search.floor = floorOf(this.plan, this.surroundings);
  }

  #nextDue(clock: number): number {
    let due = Infinity;
    for (const { table, delay } of this.#fuses) {
      due = Math.min(due, (table.rows[firstDue(table.rows, delay, clock)]?.start ?? Infinity) + delay);
    }
    return due;
  }

  #setAlarm(due: number): void {
    const { agenda, journal } = this.surroundings;
    const before = this.due;
    journal.steps?.push(() => agenda.set(this, before));
    agenda.set(this, due);
  }
}

/** The first row whose delay has not run out before `time`. */
function firstDue(rows: readonly Occurrence[], delay: number, time: number): number {
  let place = firstFrom(rows, earliestWithin(delay, time), -Infinity);
  while (place < rows.length && rows[place]!.start + delay < time) place++;
  return place;
}
