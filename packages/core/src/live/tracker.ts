import type { Difference } from "../match/difference.ts";
import type { Occurrence } from "../match/occurrence.ts";
import { sightingOf } from "../match/present.ts";
import { toMatch, toPartial } from "../match/story.ts";
import { sameMoment } from "../model/moment.ts";
import type { NodeRef } from "../model/value.ts";
import type { Goal } from "../plan/goal.ts";
import { prefixesOf } from "../plan/plan.ts";
import type { Shape } from "../plan/shape.ts";
import type { EventType, SiftEvent } from "../results/events.ts";
import { boundaryOf } from "./boundary.ts";
import { Census, type Underway } from "./census.ts";
import { type Enrolment, reconcile } from "./enrolment.ts";
import type { LiveTable } from "./live-table.ts";
import { type Surroundings, View, type ViewOwner } from "./view.ts";

export interface TrackerHost extends Surroundings {
  readonly report: Readonly<Record<EventType, boolean>>;
  /** The table of a shape, at whose sites `goals` will be read. */
  tableOf(shape: Shape, goals?: readonly Goal[]): LiveTable;
  /** The tracker has something to report. */
  notice(tracker: Tracker): void;
}

/** Events in the making: of the stories that ended, and of those that began. */
export interface Bulletin {
  readonly losses: SiftEvent[];
  readonly gains: SiftEvent[];
}

/** Follows one pattern, and turns the changes in its views into events. */
export class Tracker implements ViewOwner {
  readonly census: Census;
  readonly #views: View[];
  readonly #noticed = new Set<View>();
  readonly #followsPartials: boolean;
  #partialCount = 0;

  constructor(
    readonly enrolment: Enrolment,
    private readonly host: TrackerHost,
  ) {
    const { plan } = enrolment.compiled;
    for (const { index, shape } of plan.stages)
      host.tableOf(
        shape,
        plan.goals.filter((goal) => goal.stages[0] === index),
      );
    for (const { shape, residue } of plan.windows) host.tableOf(shape, residue);
    const tableOf = (shape: Shape): LiveTable => host.tableOf(shape);
    this.census = new Census(plan, { ofStage: tableOf, ofWindow: tableOf }, host, enrolment.tombstones);
    const { advanced, negated, expired } = host.report;
    this.#followsPartials = advanced || negated || expired;
    this.#views = [...(this.#followsPartials ? prefixesOf(plan) : []), plan].map(
      (followed) => new View(followed, host, this),
    );
  }

  dispose(): void {
    for (const view of this.#views) view.dispose();
  }

  tableOf(shape: Shape): LiveTable {
    return this.host.tableOf(shape);
  }

  notice(view: View): void {
    if (this.#noticed.size === 0) this.host.notice(this);
    this.#noticed.add(view);
  }

  /** Takes all the stories that there are as news. */
  catchUp(): void {
    for (const view of this.#views) view.catchUp(view.isWhole ? this.enrolment.standing.length : 0);
    this.notice(this.#views.at(-1)!);
  }

  /** Takes all the stories that there are as known. */
  resume(): void {
    // The search makes the sites remember what the matches rest on, without which a change to it would go unnoticed.
    this.census.matches();
    if (this.#followsPartials) this.#partialCount = this.census.partials().length;
  }

  dropPartials(node: NodeRef): Underway[] {
    const { tombstones } = this.enrolment;
    const partials = this.census.partials(node);
    if (partials.length > 0) tombstones.mark("spared", this.census.matches(node));
    tombstones.mark(
      "dropped",
      partials.map(({ story }) => story),
    );
    if (this.#followsPartials) this.#partialCount -= partials.length;
    return partials;
  }

  /** Reports what has changed. Returns false instead if the pattern has passed `maxPartials`. */
  drain(bulletin: Bulletin): boolean {
    const { host } = this;
    const views = this.#views.filter((view) => this.#noticed.has(view));
    this.#noticed.clear();
    const changes = views.map((view) => ({
      view,
      partials: this.#valid(view.open.drain()),
      matches: this.#valid(view.settled.drain()),
    }));
    const countBefore = this.#partialCount;
    host.journal.steps?.push(() => {
      this.#partialCount = countBefore;
    });
    let overflowed = false;
    for (const { view, partials } of changes) {
      if (this.#followsPartials) this.#partialCount += partials.added.length - partials.removed.length;
      overflowed ||= view.overflowed;
      view.overflowed = false;
    }
    if (overflowed || this.#partialCount > host.maxPartials) return false;
    for (const { view, partials, matches } of changes) {
      if (this.#followsPartials) this.#reportPartials(view, partials, bulletin);
      if (view.isWhole) this.#reportMatches(matches, bulletin);
    }
    return true;
  }

  #valid(change: Difference<Occurrence>): Difference<Occurrence> {
    const { tombstones } = this.enrolment;
    if (tombstones.dropped.size === 0) return change;
    return { removed: tombstones.filter(change.removed), added: tombstones.filter(change.added) };
  }

  #reportMatches(change: Difference<Occurrence>, { losses, gains }: Bulletin): void {
    const { enrolment, host } = this;
    const { compiled, standing, name: pattern } = enrolment;
    let removed = change.removed.map((story) => toMatch(compiled, story));
    let added = change.added.map((story) => toMatch(compiled, story));
    if (standing.length > 0) {
      ({ removed, added } = reconcile(standing, added, host.floor));
      enrolment.standing = [];
    }
    if (host.report.retracted) for (const match of removed) losses.push({ type: "retracted", pattern, match });
    if (host.report.completed) for (const match of added) gains.push({ type: "completed", pattern, match });
  }

  /** A partial match that completed, moved on in place or lost one of its edges goes without a word. */
  #reportPartials(view: View, { removed, added }: Difference<Occurrence>, { losses, gains }: Bulletin): void {
    const { report, clock } = this.host;
    const { compiled, name: pattern } = this.enrolment;
    for (const story of removed) {
      if (!view.isWhole && clock > boundaryOf(view.plan, story)) {
        if (report.expired) losses.push({ type: "expired", pattern, partial: toPartial(compiled, story) });
        continue;
      }
      const blocker = report.negated && view.search.blockers(story).find(({ window }) => window.unless);
      if (blocker)
        losses.push({
          type: "negated",
          pattern,
          partial: toPartial(compiled, story),
          blocker: sightingOf(blocker.row),
        });
    }
    if (!report.advanced) return;
    for (const story of added) {
      const stage = view.plan.anchors[story.parts.findLastIndex((part) => part && sameMoment(part.last, story.last))]!;
      gains.push({ type: "advanced", pattern, partial: toPartial(compiled, story), stage });
    }
  }
}
