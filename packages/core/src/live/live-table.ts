import { sortRows } from "../match/occurrence.ts";
import { isSameEvent } from "../match/search.ts";
import { firstAfter, firstFrom, insertInOrder } from "../match/timeline.ts";
import { type Moment, sortMoments } from "../model/moment.ts";
import type { NodeRef } from "../model/value.ts";
import type { Shape } from "../plan/shape.ts";
import { type Recaller, Site } from "./site.ts";
import { WatchedTable } from "./watched-table.ts";

/** The occurrences of a shape, kept up to date. */
export class LiveTable extends WatchedTable {
  /** The places where its shape is triggered, as a timeline. Some before `#shedTo` are missing until they are revived. */
  sites: Site[] = [];
  #shedTo = -Infinity;
  /** The labels of the conditions that are read at its sites, by its shape or by the patterns that use it. */
  readonly labelsRead = new Map<string, { ever: boolean }>();

  constructor(
    readonly shape: Shape,
    readonly recaller: Recaller,
  ) {
    super();
  }

  /** Lets go of the sites before a time that are nothing but their rows, as most are. That halves what history costs. */
  shed(time: number): void {
    if (this.shape.isReadLater || time <= this.#shedTo) return;
    const { sites } = this;
    let kept = firstFrom(sites, this.#shedTo, -Infinity);
    for (let i = kept; i < sites.length; i++) {
      const site = sites[i]!;
      if (site.start >= time || site.rows.length === 0 || site.watched !== undefined) sites[kept++] = site;
    }
    sites.length = kept;
    this.#shedTo = time;
  }

  /** Makes all the sites from a time on again. */
  reviveFrom(time: number): void {
    if (time >= this.#shedTo) return;
    this.#revive({ start: time, order: -Infinity }, { start: this.#shedTo, order: -Infinity });
    this.#shedTo = time;
  }

  /** Makes the sites of one moment again. */
  reviveAt(moment: Moment): void {
    if (moment.start < this.#shedTo) this.#revive(moment, moment);
  }

  #revive(first: Moment, last: Moment): void {
    const { rows, sites } = this;
    const [low, high] = [firstFrom(sites, first.start, first.order), firstAfter(sites, last.start, last.order)];
    const owned = new Set(sites.slice(low, high).flatMap((site) => site.rows));
    const orphans = rows
      .slice(firstFrom(rows, first.start, first.order), firstAfter(rows, last.start, last.order))
      .filter((row) => !owned.has(row))
      .sort((a, b) => sortMoments(a, b) || sortRows(a, b));
    const revived: Site[] = [];
    for (let i = 0, next = 1; i < orphans.length; i = next++) {
      const row = orphans[i]!;
      while (next < orphans.length && isSameEvent(row, orphans[next]!)) next++;
      const site = new Site(this, (row.values[0] as NodeRef).node, row.start, row.order);
      site.rows = orphans.slice(i, next);
      revived.push(site);
    }
    if (revived.length === 1) insertInOrder(sites, revived[0]!);
    else if (revived.length > 1) this.sites = sites.concat(revived).sort(sortMoments);
  }

  override removeBefore(time: number): void {
    super.removeBefore(time);
    this.sites.splice(0, firstFrom(this.sites, time, -Infinity));
  }
}
