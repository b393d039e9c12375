import { firstFrom } from "../match/timeline.ts";
import type { Shape } from "../plan/shape.ts";
import type { Recaller, Site } from "./site.ts";
import { WatchedTable } from "./watched-table.ts";

/** The occurrences of a shape, kept up to date. */
export class LiveTable extends WatchedTable {
  /** Every place where its shape is triggered, as a timeline. */
  readonly sites: Site[] = [];
  /** The labels of the conditions that are read at its sites, by its shape or by the patterns that use it. */
  readonly labelsRead = new Map<string, { ever: boolean }>();

  constructor(
    readonly shape: Shape,
    readonly recaller: Recaller,
  ) {
    super();
  }

  override removeBefore(time: number): void {
    super.removeBefore(time);
    this.sites.splice(0, firstFrom(this.sites, time, -Infinity));
  }
}
