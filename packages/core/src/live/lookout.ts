import type { Side } from "../match/ledger.ts";
import type { Occurrence } from "../match/occurrence.ts";
import type { Tables } from "../match/route.ts";
import type { Search, Seed } from "../match/search.ts";
import { isWhole } from "../plan/plan.ts";
import type { RowChange, WatchedTable, Watcher } from "./watched-table.ts";

/** Gathers the stories that a lookout points to. */
export interface Gatherer {
  gather(seeds: readonly Seed[], rows: readonly Occurrence[]): void;
  /** Those gathered may be about to go, or may have just come. */
  enter(side: Side): void;
}

/** Watches one table for one plan, and knows the parts that its rows play there. */
export class Lookout<Feed> implements Watcher {
  readonly whenAppended: Watcher["whenAppended"];
  readonly #lastStages: readonly Seed[];
  readonly #otherStages: readonly Seed[];
  /** Windows in which a row that joins is sure to block, and windows in which further conditions decide. */
  readonly #sureWindows: readonly Seed[];
  readonly #otherWindows: readonly Seed[];

  constructor(
    search: Search<Feed>,
    tables: Tables<Feed>,
    table: WatchedTable,
    private readonly gatherer: Gatherer,
  ) {
    const { plan } = search;
    const stages = plan.stages.filter(({ feed }) => tables.ofStage(feed) === table);
    const last = stages.filter(({ step }) => step === plan.stages.at(-1)!.step);
    const windows = plan.windows.filter(({ shape }) => tables.ofWindow(shape) === table);
    const sure = windows.filter(({ residue }) => residue.length === 0);
    for (const stage of last) search.prepare(stage);
    this.#lastStages = last.map((stage) => search.through(stage));
    this.#otherStages = stages.filter((stage) => !last.includes(stage)).map((stage) => search.through(stage));
    this.#sureWindows = sure.map((window) => search.around(window));
    this.#otherWindows = windows.filter((window) => !sure.includes(window)).map((window) => search.around(window));

    // A window that a stage closes cannot have the newest row inside it.
    const open = windows.filter(({ closes }) => closes.length === 0);
    const before = open.length === 1 && !isWhole(plan) ? search.probesAround(open[0]!) : [];
    const mayUnblock = open.length > 0 && this.#otherWindows.length > 0;
    const after = last.length === 1 && !mayUnblock ? search.probesThrough(last[0]!) : [];
    this.whenAppended = {
      before: open.length > 0 ? before : undefined,
      after: last.length > 0 || mayUnblock ? after : undefined,
    };
  }

  before(change: RowChange): void {
    this.#look(change.removed, change.added, change.isNewest);
    this.gatherer.enter("removed");
  }

  after(change: RowChange): void {
    this.#look(change.added, change.removed, change.isNewest);
    this.gatherer.enter("added");
  }

  /** A row undoes as a blocker what it does as a stage. */
  #look(asStages: readonly Occurrence[], asBlockers: readonly Occurrence[], isNewest: boolean): void {
    const { gatherer } = this;
    if (asStages.length > 0) {
      gatherer.gather(this.#lastStages, asStages);
      if (!isNewest) gatherer.gather(this.#otherStages, asStages);
      gatherer.gather(this.#otherWindows, asStages);
    }
    if (asBlockers.length > 0) {
      gatherer.gather(this.#sureWindows, asBlockers);
      gatherer.gather(this.#otherWindows, asBlockers);
    }
  }
}
