import { keyAt } from "./indexes/key.ts";
import type { RowIndex } from "./indexes/row-index.ts";
import type { Occurrence } from "./occurrence.ts";
import { earliestWithin } from "./timeline.ts";

/** A look-up for another stage that a row's own columns are enough for. If it finds nothing, the row is in no match. */
export class Probe {
  constructor(
    private readonly index: RowIndex,
    /** The row's columns that make the index's key. */
    private readonly columns: readonly number[],
    /** How long before and after the row the other stage can start. */
    private readonly before: number,
    private readonly after: number,
  ) {}

  admits({ values, start }: Occurrence): boolean {
    return this.index.has(keyAt(values, this.columns), earliestWithin(this.before, start), start + this.after);
  }
}

export function allAdmit(probes: readonly Probe[], row: Occurrence): boolean {
  for (const probe of probes) if (!probe.admits(row)) return false;
  return true;
}
