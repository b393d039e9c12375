import type { DataSource } from "../graph/data-source.ts";
import type { Compiled } from "../match/story.ts";
import type { Edge } from "../model/edge.ts";
import { sameMoment } from "../model/moment.ts";
import type { Shape } from "../plan/shape.ts";
import type { EventType, SiftEvent } from "../results/events.ts";
import { Agenda } from "./agenda.ts";
import { Journal } from "./journal.ts";
import type { LiveTable } from "./live-table.ts";
import { type EdgeChange, Mirror } from "./mirror.ts";
import { Tracker, type TrackerHost } from "./tracker.ts";

/** The incremental engine: takes news of a graph, and gives the events that follow from it. */
export class Monitor implements TrackerHost {
  clock = -Infinity;
  readonly agenda = new Agenda();
  readonly journal = new Journal();
  readonly maxPartials = Infinity;
  #mirror: Mirror | undefined;
  #newcomers: Compiled[] = [];
  #nextRank = 0;
  #noticed: Tracker[] = [];
  #isKnown: (edge: Edge) => boolean = () => true;
  #awaited: Edge[] = [];

  constructor(readonly report: Readonly<Record<EventType, boolean>>) {}

  /** The pattern catches up with the graph's history at the next call. */
  follow(compiled: Compiled): void {
    this.#newcomers.push(compiled);
  }

  hear(graph: DataSource, change: EdgeChange, edge: Edge): void {
    this.#begin(graph, change === "added" ? edge : undefined).hear(change, edge);
  }

  endTick(graph: DataSource): void {
    this.#hearAwaited(this.#begin(graph, undefined));
  }

  /** The events since this was last asked: first all that ended, then all that began. */
  drain(): SiftEvent[] {
    if (this.#noticed.length === 0) return [];
    const losses: SiftEvent[] = [];
    const gains: SiftEvent[] = [];
    for (const tracker of this.#noticed.sort((a, b) => a.rank - b.rank)) tracker.drain(losses, gains);
    this.#noticed = [];
    return losses.length === 0 ? gains : losses.concat(gains);
  }

  tableOf(shape: Shape): LiveTable {
    return this.#mirror!.tableOf(shape, this.#isKnown);
  }

  notice(tracker: Tracker): void {
    this.#noticed.push(tracker);
  }

  #begin(graph: DataSource, added: Edge | undefined): Mirror {
    const isFirstCall = this.#mirror === undefined;
    this.#mirror ??= new Mirror(graph, this.journal);
    const mirror = this.#mirror;
    mirror.graph = graph;
    const now = graph.now();
    if (now > this.clock) {
      this.agenda.advance(this.clock, now);
      this.clock = now;
      this.#hearAwaited(mirror);
    }
    if (this.#newcomers.length > 0) this.#admit(mirror, isFirstCall ? added : undefined);
    return mirror;
  }

  /**
   * Starts the new patterns on the graph's history. If the very first news is of an added edge, its event and the
   * edges added after it are not history: their own news is on its way, and they get until the end of the tick.
   */
  #admit(mirror: Mirror, first: Edge | undefined): void {
    this.#isKnown = (edge) => {
      const isNews = first && (edge.id >= first.id || (edge.source === first.source && sameMoment(edge, first)));
      if (isNews) this.#awaited.push(edge);
      return !isNews;
    };
    for (const compiled of this.#newcomers.splice(0)) {
      const { stages, goals, windows } = compiled.plan;
      for (const { index, shape } of stages) {
        mirror.expectReads(
          this.tableOf(shape),
          goals.filter((goal) => goal.stages[0] === index),
        );
      }
      for (const { shape, residue } of windows) mirror.expectReads(this.tableOf(shape), residue);
      new Tracker(compiled, this.#nextRank++, this).catchUp();
    }
  }

  #hearAwaited(mirror: Mirror): void {
    if (this.#awaited.length > 0) for (const edge of this.#awaited.splice(0)) mirror.hear("added", edge);
  }
}
