import { takeReady } from "../plan/condition.ts";
import type { Goal } from "../plan/goal.ts";
import type { Plan, StagePlan, TemporalPlan, WindowPlan } from "../plan/plan.ts";
import type { Link, Shape } from "../plan/shape.ts";
import { Join } from "./join.ts";
import type { Probe } from "./probe.ts";
import type { Table } from "./table.ts";
import { farthestApart } from "./temporal.ts";
import { Guard } from "./window.ts";

/** Where a search finds the occurrences of its stages and of its windows' blocks. */
export interface Tables<Feed = Shape> {
  ofStage(feed: Feed): Table;
  ofWindow(shape: Shape): Table;
}

/** A point in a search: which stages are filled, what is known there, and the ways on. */
export interface Junction {
  readonly filled: ReadonlySet<number>;
  readonly bound: ReadonlySet<number>;
  readonly waitingGoals: ReadonlySet<Goal>;
  /** The slots that were bound before the search began. */
  readonly given: readonly number[];
  /** The stages that are not filled, in order, and the moves that fill them, as far as those have been needed. */
  readonly empty: readonly StagePlan<unknown>[];
  readonly moves: (Move | undefined)[];
}

/** Filling one more stage. Other stages are given by their indexes, and are all filled. */
export interface Move {
  readonly stage: StagePlan<unknown>;
  readonly join: Join;
  /** The stages of the nearest earlier step, of the nearest later step, and of its own. */
  readonly earlier: readonly number[];
  readonly later: readonly number[];
  readonly peers: readonly number[];
  /** Stages that a temporal constraint keeps it near. */
  readonly tethers: readonly { readonly stage: number; readonly distance: number }[];
  /** Windows that it lies in, with another stage that does, if one is filled. No blocker can come between the two. */
  readonly fences: readonly { readonly guard: Guard; readonly stage: number | undefined }[];
  arrival: Arrival | undefined;
}

/** What can be decided once a move is made, and could not before. */
export interface Arrival {
  readonly goals: readonly Goal[];
  readonly temporal: readonly TemporalPlan[];
  readonly guards: readonly Guard[];
  readonly junction: Junction;
}

// A long pattern can be filled in more orders than could be kept. Past this many moves, ways are drawn for one use.
const MOST_MOVES = 50_000;

/** The map of a plan's searches. Stages can be filled in any order, so it is drawn only as far as it is walked. */
export class Routes<Feed> {
  readonly #junctions = new Map<string, Junction>();
  #moveCount = 0;
  readonly guards: readonly Guard[];

  constructor(
    private readonly plan: Plan<Feed>,
    private readonly tables: Tables<Feed>,
  ) {
    this.guards = plan.windows.map((window) => new Guard(window, tables.ofWindow(window.shape)));
  }

  /** The junction where nothing is filled yet. */
  entrance(given: readonly number[]): Junction {
    return this.#junction(given, new Set(), new Set(given), new Set(this.plan.goals));
  }

  /** The move that fills the empty stage at this place. */
  move(from: Junction, place: number): Move {
    from.moves[place] ??= this.#move(from.empty[place] as StagePlan<Feed>, from.filled, from.bound);
    return from.moves[place];
  }

  moves(from: Junction): Move[] {
    return from.empty.map((_, place) => this.move(from, place));
  }

  arrival(from: Junction, move: Move): Arrival {
    if (move.arrival !== undefined) return move.arrival;
    const arrival = this.#arrive(from, move.stage);
    if (this.#moveCount < MOST_MOVES) move.arrival = arrival;
    return arrival;
  }

  /** For a row of a step, which leads to a junction with these links. */
  probes(junction: Junction, links: readonly Link[], step: number): Probe[] {
    const { deadline } = this.plan;
    return this.moves(junction).flatMap(
      ({ join, stage }) =>
        join.probeFrom(links, stage.step > step ? 0 : deadline, stage.step < step ? 0 : deadline) ?? [],
    );
  }

  #arrive(from: Junction, stage: StagePlan<unknown>): Arrival {
    const filled = new Set([...from.filled, stage.index]);
    const bound = new Set([...from.bound, ...stage.links.map(({ slot }) => slot)]);
    const eligible = new Set([...from.waitingGoals].filter((goal) => goal.stages.every((index) => filled.has(index))));
    const goals = takeReady(
      eligible,
      bound,
      (goal) => goal.inputs,
      (goal) => goal.output,
    );
    const waitingGoals = new Set([...from.waitingGoals].filter((goal) => !goals.includes(goal)));
    const junction = this.#junction(from.given, filled, bound, waitingGoals);
    const temporal = this.plan.temporal.filter(
      ({ left, right }) => filled.has(left) && filled.has(right) && (left === stage.index || right === stage.index),
    );
    const guards = this.guards.filter(({ window }) => isDecided(window, junction) && !isDecided(window, from));
    return { goals, temporal, guards, junction };
  }

  #junction(given: readonly number[], filled: Set<number>, bound: Set<number>, waitingGoals: Set<Goal>): Junction {
    const key = `${given}/${[...filled].sort()}`;
    let junction = this.#junctions.get(key);
    if (junction === undefined) {
      const empty = this.plan.stages.filter(({ index }) => !filled.has(index));
      junction = { filled, bound, waitingGoals, given, empty, moves: empty.map(() => undefined) };
      this.#moveCount += empty.length;
      if (this.#moveCount < MOST_MOVES) this.#junctions.set(key, junction);
    }
    return junction;
  }

  #move(stage: StagePlan<Feed>, filled: ReadonlySet<number>, bound: ReadonlySet<number>): Move {
    const others = this.plan.stages.filter(({ index }) => filled.has(index));
    const inStep = (step: number | undefined): number[] => others.filter((o) => o.step === step).map((o) => o.index);
    const tethers = this.plan.temporal
      .filter(({ left, right }) => left === stage.index || right === stage.index)
      .map(({ temporal, left, right }) => ({ stage: left + right - stage.index, distance: farthestApart(temporal) }))
      .filter((tether) => filled.has(tether.stage) && tether.distance !== Infinity);
    const fences = this.guards
      .filter(({ window }) => window.inputs.every((slot) => bound.has(slot)) && this.#covers(window, stage))
      .map((guard) => ({ guard, stage: others.find((other) => this.#covers(guard.window, other))?.index }));
    return {
      stage,
      join: new Join(this.tables.ofStage(stage.feed), stage.links, (slot) => bound.has(slot)),
      earlier: inStep(others.findLast(({ step }) => step < stage.step)?.step),
      later: inStep(others.find(({ step }) => step > stage.step)?.step),
      peers: inStep(stage.step),
      tethers,
      fences,
      arrival: undefined,
    };
  }

  /** Whether a stage always lies in a window or on its border. */
  #covers({ opens, opensAt, closes, within }: WindowPlan, { index, step }: StagePlan<Feed>): boolean {
    const stepOf = (other: number): number => this.plan.stages.find((stage) => stage.index === other)!.step;
    const isOpening = opens.includes(index) && (opensAt === "earliest" || opens.length === 1);
    if (within !== Infinity) return isOpening;
    const notAfterClosing = closes.length === 0 || closes.includes(index) || step < stepOf(closes[0]!);
    return (isOpening || step > stepOf(opens[0]!)) && notAfterClosing;
  }
}

function isDecided({ opens, closes, inputs }: WindowPlan, { filled, bound }: Junction): boolean {
  return [...opens, ...closes].every((index) => filled.has(index)) && inputs.every((slot) => bound.has(slot));
}
