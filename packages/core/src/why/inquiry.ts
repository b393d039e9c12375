import type { Snapshot } from "../batch/snapshot.ts";
import { sortSlots } from "../match/occurrence.ts";
import type { Tables } from "../match/route.ts";
import { Table } from "../match/table.ts";
import type { Interval } from "../model/interval.ts";
import { entry } from "../model/maps.ts";
import { sortMoments } from "../model/moment.ts";
import { sortValues } from "../model/value.ts";
import type { HostFunctions } from "../plan/functions.ts";
import type { Slots } from "../plan/goal.ts";
import type { StagedProgram } from "../plan/program.ts";
import type { Shape } from "../plan/shape.ts";
import type { Budget } from "./budget.ts";
import type { Ranking } from "./ranking.ts";

/** How messages write times and lengths of time. */
export interface Wording {
  readonly formatTime?: ((time: number) => string) | undefined;
  readonly formatDuration?: ((duration: number) => string) | undefined;
}

/** What every part of the search for misses works with. */
export interface Inquiry extends Pick<StagedProgram, "pattern" | "plan"> {
  readonly snapshot: Snapshot;
  readonly tables: Tables;
  readonly functions: HostFunctions;
  /** In the order of the plan's variables. */
  readonly given: Readonly<Slots>;
  readonly budget: Budget;
  readonly ranking: Ranking;
  readonly wording: Wording;
}

/** A snapshot's tables with ties in a fixed order, so that a search cut short has seen the same on every adapter. */
export function orderedTables(snapshot: Snapshot): Tables {
  const tables = new Map<string, Table>();
  const tableOf = (shape: Shape): Table =>
    entry(tables, shape.key, () => {
      const table = new Table();
      const rows = snapshot
        .ofStage(shape)
        .rows.toSorted((a, b) => sortMoments(a, b) || sortSlots(a.values, b.values) || sortByEnd(a, b));
      for (const row of rows) table.insert(row);
      return table;
    });
  return { ofStage: tableOf, ofWindow: tableOf };
}

export function sortByEnd(a: Pick<Interval, "end">, b: Pick<Interval, "end">): number {
  return sortValues(a.end, b.end);
}
