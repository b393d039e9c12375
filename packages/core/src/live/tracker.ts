import type { Occurrence } from "../match/occurrence.ts";
import { sightingOf } from "../match/present.ts";
import { type Compiled, toMatch, toPartial } from "../match/story.ts";
import { sortMoments } from "../model/moment.ts";
import { prefixOf, unfinishedStages } from "../plan/plan.ts";
import type { Shape } from "../plan/shape.ts";
import type { EventType, SiftEvent } from "../results/events.ts";
import type { LiveTable } from "./live-table.ts";
import { type Surroundings, View, type ViewOwner } from "./view.ts";

export interface TrackerHost extends Surroundings {
  readonly report: Readonly<Record<EventType, boolean>>;
  tableOf(shape: Shape): LiveTable;
  /** The tracker has something to report. */
  notice(tracker: Tracker): void;
}

/** Follows one pattern, and turns the changes in its views into events. */
export class Tracker implements ViewOwner {
  readonly #views: View[];
  readonly #noticed = new Set<View>();
  readonly #followsPartials: boolean;

  constructor(
    readonly compiled: Compiled,
    /** Trackers report in the order of their ranks. */
    readonly rank: number,
    private readonly host: TrackerHost,
  ) {
    const { plan } = compiled;
    const { advanced, negated, expired } = host.report;
    this.#followsPartials = advanced || negated || expired;
    const prefixes = this.#followsPartials ? unfinishedStages(plan).map((stages) => prefixOf(plan, stages)) : [];
    this.#views = [...prefixes, plan].map((followed) => new View(followed, host, this));
  }

  tableOf(shape: Shape): LiveTable {
    return this.host.tableOf(shape);
  }

  notice(view: View): void {
    if (this.#noticed.size === 0) this.host.notice(this);
    this.#noticed.add(view);
  }

  catchUp(): void {
    for (const view of this.#views) view.catchUp();
  }

  /** Reports what ended in `losses`, and what began in `gains`. */
  drain(losses: SiftEvent[], gains: SiftEvent[]): void {
    const { compiled, host } = this;
    const pattern = compiled.pattern.name;
    for (const view of this.#views) {
      if (!this.#noticed.delete(view)) continue;
      const partials = view.open.drain();
      const matches = view.settled.drain();
      if (this.#followsPartials) for (const story of partials.removed) this.#reportLoss(view, story, losses);
      if (host.report.advanced) {
        for (const story of partials.added) {
          const stage =
            view.plan.anchors[story.parts.findLastIndex((part) => part && sortMoments(part, story.last) === 0)]!;
          gains.push({ type: "advanced", pattern, partial: toPartial(compiled, story), stage });
        }
      }
      if (host.report.retracted) {
        for (const story of matches.removed)
          losses.push({ type: "retracted", pattern, match: toMatch(compiled, story) });
      }
      if (host.report.completed) {
        for (const story of matches.added) gains.push({ type: "completed", pattern, match: toMatch(compiled, story) });
      }
    }
  }

  /** A partial match that completed, moved on in place or lost one of its edges goes without a word. */
  #reportLoss(view: View, story: Occurrence, events: SiftEvent[]): void {
    const { compiled, host } = this;
    const pattern = compiled.pattern.name;
    if (!view.isWhole && host.clock > view.boundary(story)) {
      if (host.report.expired) events.push({ type: "expired", pattern, partial: toPartial(compiled, story) });
      return;
    }
    const blocker = host.report.negated && view.search.blockers(story).find(({ window }) => window.unless);
    if (blocker)
      events.push({ type: "negated", pattern, partial: toPartial(compiled, story), blocker: sightingOf(blocker.row) });
  }
}
