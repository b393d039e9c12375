import type { DataSource } from "../graph/data-source.ts";
import { toMatch } from "../match/story.ts";
import { earliestWithin } from "../match/timeline.ts";
import type { Edge } from "../model/edge.ts";
import { describeInput, SiftError } from "../model/errors.ts";
import { sameMoment } from "../model/moment.ts";
import { escapeControls } from "../model/value.ts";
import type { Goal } from "../plan/goal.ts";
import type { Shape } from "../plan/shape.ts";
import type { EventType, SiftEvent } from "../results/events.ts";
import { Agenda } from "./agenda.ts";
import type { Enrolment } from "./enrolment.ts";
import { endMattersBefore, reachOf } from "./horizon.ts";
import { Journal } from "./journal.ts";
import type { LiveTable } from "./live-table.ts";
import { type EdgeChange, Mirror } from "./mirror.ts";
import { type Bulletin, Tracker, type TrackerHost } from "./tracker.ts";

export interface Settings {
  readonly report: Readonly<Record<EventType, boolean>>;
  readonly maxPartials: number;
  /** Infinity when there is none. */
  readonly horizon: number;
}

/** The incremental engine: takes news of a graph, and queues the events that follow from it. */
export class Monitor implements TrackerHost {
  clock = -Infinity;
  floor = -Infinity;
  readonly report: Settings["report"];
  readonly maxPartials: number;
  readonly horizon: number;
  readonly agenda = new Agenda();
  readonly journal = new Journal();
  /** Undefined until the first call brings a graph. */
  mirror: Mirror | undefined;
  /** Events and errors that the caller is yet to get. */
  queue: SiftEvent[] = [];
  failures: SiftError[] = [];
  /** Triggers that were in the graph at the first call, but are expected to have news of their own. */
  awaited: Edge[] = [];
  readonly trackers = new Map<Enrolment, Tracker>();
  readonly #newcomers = new Set<Enrolment>();
  #noticed: Tracker[] = [];
  #isHistory: (edge: Edge) => boolean = () => true;
  #reach = 0;
  #sweptTo = -Infinity;

  constructor(settings: Settings) {
    this.report = settings.report;
    this.maxPartials = settings.maxPartials;
    this.horizon = settings.horizon;
  }

  /** The pattern catches up with the graph's history at the next call. */
  start(enrolment: Enrolment): void {
    this.#newcomers.add(enrolment);
  }

  /** With `remember`, the enrolment keeps the matches that stand. */
  stop(enrolment: Enrolment, remember: boolean): void {
    this.#newcomers.delete(enrolment);
    const tracker = this.trackers.get(enrolment);
    if (tracker === undefined) return;
    if (remember) enrolment.standing = tracker.census.matches().map((story) => toMatch(enrolment.compiled, story));
    tracker.dispose();
    this.trackers.delete(enrolment);
    this.mirror!.dropUnwatched();
  }

  /** Begins a call: moves to the graph's clock and starts new patterns. `first` is the added edge that it is about. */
  meet(graph: DataSource, first?: Edge): void {
    const isFirstCall = this.mirror === undefined;
    this.mirror ??= new Mirror(graph, this.journal);
    this.mirror.graph = graph;
    const now = graph.now();
    if (now > this.clock) {
      this.agenda.advance(this.clock, now);
      this.clock = now;
      this.hearAwaited();
    }
    if (this.#newcomers.size === 0) return;
    for (const tracker of this.#admit((edge) => !(isFirstCall && first && this.#awaits(edge, first))))
      tracker.catchUp();
  }

  /** Starts the new patterns in silence, on the part of a graph that an earlier engine had heard of. */
  resume(graph: DataSource, isHistory: (edge: Edge) => boolean): void {
    this.mirror = new Mirror(graph, this.journal);
    this.mirror.floor = this.floor;
    for (const tracker of this.#admit(isHistory)) tracker.resume();
  }

  hear(change: EdgeChange, edge: Edge): void {
    this.mirror!.hear(change, edge);
    const time = change === "ended" ? (edge.end ?? edge.start) : edge.start;
    if (time + this.horizon < this.clock) this.#tooLate(edge, `was ${change} at time ${time}`);
    else if (change === "ended" && edge.start + this.horizon < this.clock && this.#endMatters(edge)) {
      this.#tooLate(edge, `began at time ${edge.start}`, ", and a temporal constraint reads its new end");
    }
  }

  hearAwaited(): void {
    if (this.awaited.length === 0 || this.journal.steps) return;
    for (const edge of this.awaited.splice(0)) this.mirror!.hear("added", edge);
  }

  /** Ends a call: queues the events of all that ended, then of all that began. */
  conclude(): void {
    if (this.#noticed.length > 0) {
      const bulletin: Bulletin = { losses: [], gains: [] };
      const noticed = this.#noticed.sort((a, b) => a.enrolment.rank - b.enrolment.rank);
      this.#noticed = [];
      for (const tracker of noticed) if (!tracker.drain(bulletin)) this.#stopRunaway(tracker.enrolment);
      const { losses, gains } = bulletin;
      this.queue = this.queue.length + losses.length === 0 ? gains : this.queue.concat(losses, gains);
    }
    if (this.horizon !== Infinity && !this.journal.steps) this.#forget();
  }

  /** Runs `work` with an empty queue, and then puts everything back as it was. Calls must be concluded. */
  trial<Result>(work: () => Result): Result {
    const { clock, queue, failures } = this;
    const mirror = this.mirror!;
    const { graph } = mirror;
    this.queue = [];
    this.failures = [];
    try {
      return this.journal.trial(work);
    } finally {
      Object.assign(this, { clock, queue, failures });
      mirror.graph = graph;
    }
  }

  tableOf(shape: Shape, goals?: readonly Goal[]): LiveTable {
    const table = this.mirror!.tableOf(shape, this.#isHistory);
    if (goals) this.mirror!.expectReads(table, goals);
    return table;
  }

  notice(tracker: Tracker): void {
    this.#noticed.push(tracker);
  }

  #admit(isHistory: (edge: Edge) => boolean): Tracker[] {
    this.#isHistory = isHistory;
    const trackers = [...this.#newcomers].map((enrolment) => new Tracker(enrolment, this));
    this.#newcomers.clear();
    for (const tracker of trackers) {
      this.trackers.set(tracker.enrolment, tracker);
      this.#reach = Math.max(this.#reach, reachOf(tracker.enrolment.compiled));
    }
    return trackers;
  }

  // If the very first news is of an added edge, then its event and the edges added after it are not history.
  #awaits(edge: Edge, first: Edge): boolean {
    const isNews = edge.id >= first.id || (edge.source === first.source && sameMoment(edge, first));
    if (isNews) this.awaited.push(edge);
    return isNews;
  }

  #endMatters(edge: Edge): boolean {
    return [...this.trackers.keys()].some(({ compiled }) => endMattersBefore(this.floor, edge, compiled));
  }

  #tooLate({ source, label }: Edge, when: string, further = ""): void {
    const what = `${escapeControls(`${source}.${label}`)} ${when}`;
    const why = `more than the horizon of ${this.horizon} before the clock at ${this.clock}${further}`;
    this.failures.push(new SiftError("too-late", `${what}, ${why}: the stories of that time may be forgotten`));
  }

  #stopRunaway(enrolment: Enrolment): void {
    const fault = `pattern ${describeInput(enrolment.name)} has more than ${this.maxPartials} stories under way`;
    const advice = "give it a deadline or a variable that its stages share, or raise maxPartials";
    const isTrial = this.journal.steps !== undefined;
    this.failures.push(
      new SiftError("runaway", `${fault}${isTrial ? " in a what-if" : ", and is stopped"}: ${advice}`),
    );
    if (isTrial) return;
    this.stop(enrolment, false);
    enrolment.status = "stopped";
    enrolment.standing = [];
  }

  #forget(): void {
    const kept = this.horizon + this.#reach;
    this.floor = Math.max(this.floor, earliestWithin(kept, this.clock));
    this.mirror!.floor = this.floor;
    // A sweep visits all that is kept, so it waits until half as much again has gathered.
    if (!(this.floor - this.#sweptTo > kept / 2)) return;
    this.#sweptTo = this.floor;
    this.mirror!.sweep();
    for (const { tombstones } of this.trackers.keys()) tombstones.forgetBefore(this.floor);
  }
}
