import { findMatches } from "../batch/evaluate.ts";
import { Snapshot } from "../batch/snapshot.ts";
import type { DataSource } from "../graph/data-source.ts";
import type { EdgeChange } from "../live/mirror.ts";
import { Monitor } from "../live/monitor.ts";
import { type Compiled, toMatch } from "../match/story.ts";
import type { Edge } from "../model/edge.ts";
import { badArgument, describeInput, SiftError } from "../model/errors.ts";
import type { Pattern } from "../pattern/pattern.ts";
import { HostFunctions } from "../plan/functions.ts";
import { EVENT_TYPES, type EventType, type SiftEvent } from "../results/events.ts";
import type { Explanation } from "../results/explanation.ts";
import type { Bindings, Match } from "../results/match.ts";
import { explain } from "../why/explain.ts";
import {
  checkOptions,
  ENGINE_OPTIONS,
  type EngineOptions,
  EVALUATE_OPTIONS,
  type EvaluateOptions,
  givenSlots,
  WHY_NOT_OPTIONS,
  type WhyNotOptions,
} from "./options.ts";
import { Registry } from "./registry.ts";

/**
 * Finds stories in a graph: all at once with `evaluate`, or as they happen. Whenever it has been told of every change,
 * the matches that it has reported as completed and not since retracted are exactly those of `evaluate`.
 */
export class SiftEngine {
  readonly #functions: HostFunctions;
  readonly #registry: Registry;
  readonly #monitor: Monitor;

  constructor(options: EngineOptions = {}) {
    checkOptions("SiftEngine", options, ENGINE_OPTIONS);
    const { report = EVENT_TYPES, functions = {} } = options;
    this.#functions = new HostFunctions(functions);
    this.#registry = new Registry(this.#functions);
    const wanted = Object.fromEntries(EVENT_TYPES.map((type) => [type, report.includes(type)]));
    this.#monitor = new Monitor(wanted as Record<EventType, boolean>);
  }

  /** Adds a pattern. One that is added in mid-stream catches up with the graph's history at the next call. */
  register(pattern: Pattern): void {
    const compiled = this.#registry.add(pattern);
    if (!compiled.pattern.private) this.#monitor.follow(compiled);
  }

  /** The matches in a graph, pattern by pattern, in order of completion. It leaves the engine as it was. */
  evaluate(graph: DataSource, options: EvaluateOptions = {}): Match[] {
    checkOptions("evaluate", options, EVALUATE_OPTIONS);
    const { pattern, at, given = {}, limit = Infinity } = options;
    const snapshot = new Snapshot(checkedSource("evaluate", graph), at ?? graph.now());
    const patterns = pattern === undefined ? this.#registry.reported() : [this.#registry.get("evaluate", pattern)];
    checkGiven("evaluate", patterns, given);
    const matches: Match[] = [];
    for (const compiled of patterns) {
      const slots = givenSlots("evaluate", compiled.plan.variables, given);
      if (slots === undefined || matches.length === limit) continue;
      for (const story of findMatches(compiled.plan, snapshot, slots, limit - matches.length)) {
        matches.push(toMatch(compiled, story));
      }
    }
    return this.#unlessFailed(matches);
  }

  /** Says whether a pattern matches and, if it does not, how it came nearest. */
  whyNot(graph: DataSource, name: string, options: WhyNotOptions = {}): Explanation {
    checkOptions("whyNot", options, WHY_NOT_OPTIONS);
    const { at, given = {}, limit = 5, budget = 100_000 } = options;
    const snapshot = new Snapshot(checkedSource("whyNot", graph), at ?? graph.now());
    const compiled = this.#registry.get("whyNot", name);
    checkGiven("whyNot", [compiled], given);
    const slots = givenSlots("whyNot", compiled.plan.variables, given)!;
    return this.#unlessFailed(explain({ compiled, snapshot, functions: this.#functions, given: slots, limit, budget }));
  }

  /** Tells the engine of an edge that is now in the graph. */
  onEdgeAdded(graph: DataSource, edge: Edge): SiftEvent[] {
    return this.#hear("onEdgeAdded", graph, "added", edge);
  }

  /** Tells the engine of an edge that has been given an end. */
  onEdgeEnded(graph: DataSource, edge: Edge): SiftEvent[] {
    return this.#hear("onEdgeEnded", graph, "ended", edge);
  }

  /** Tells the engine of an edge that is no longer in the graph. */
  onEdgeRemoved(graph: DataSource, edge: Edge): SiftEvent[] {
    return this.#hear("onEdgeRemoved", graph, "removed", edge);
  }

  /** Tells the engine that the graph's clock may have moved, which closes windows and expires partial matches. */
  endTick(graph: DataSource): SiftEvent[] {
    this.#monitor.endTick(checkedSource("endTick", graph));
    return this.#events();
  }

  #hear(method: string, graph: DataSource, change: EdgeChange, edge: Edge): SiftEvent[] {
    if (typeof edge?.id !== "number") throw badArgument(method, "the edge", "one that the graph returned", edge);
    this.#monitor.hear(checkedSource(method, graph), change, edge);
    return this.#events();
  }

  // On an error the events stay in the monitor, and come with the next call.
  #events(): SiftEvent[] {
    return this.#unlessFailed(this.#monitor).drain();
  }

  #unlessFailed<Result>(result: Result): Result {
    const failure = this.#functions.takeFailure();
    if (failure !== undefined) throw failure;
    return result;
  }
}

function checkedSource(method: string, graph: DataSource): DataSource {
  if (typeof graph?.edgesAt === "function") return graph;
  throw badArgument(method, "the graph", "a DataSource", graph);
}

function checkGiven(method: string, patterns: readonly Compiled[], given: Bindings): void {
  const variables = new Set(patterns.flatMap(({ plan }) => plan.variables));
  const unknown = Object.keys(given).find((name) => !variables.has(name));
  if (unknown === undefined) return;
  const known = [...variables].join(", ");
  throw new SiftError(
    "invalid-argument",
    `${method}: given names ${describeInput(unknown)}, but the variables are ${known}`,
  );
}
