import type { DataSource, GraphChange, GraphListener, ObservableSource } from "../graph/data-source.ts";
import { TrialGraph } from "../graph/trial-graph.ts";
import type { WritableGraph } from "../graph/writable-graph.ts";
import type { EdgeChange } from "../live/mirror.ts";
import type { Monitor } from "../live/monitor.ts";
import { Tally } from "../live/tally.ts";
import type { Edge } from "../model/edge.ts";
import { badArgument, SiftError } from "../model/errors.ts";
import { combined, Listeners } from "../model/listeners.ts";
import type { HostFunctions } from "../plan/functions.ts";
import type { SiftEvent } from "../results/events.ts";

/** What a what-if would do. */
export interface Outcome<Result> {
  /** The events of its writes, in order. Those of what-ifs inside it are not among them. */
  readonly events: SiftEvent[];
  /** What its callback returned. */
  readonly result: Result;
}

/**
 * Carries news from the host to the monitor, and events and errors back. The host's code runs only between two calls
 * of the monitor, so whatever it does or throws, it finds the engine whole and leaves it so.
 */
export class Switchboard {
  readonly tally = new Tally();
  readonly listeners = new Listeners<SiftEvent>();
  /** The world of the innermost what-if under way. */
  #world: TrialGraph | undefined;
  /** News of attached graphs that came during a what-if. */
  #postponed: (() => void)[] = [];
  /** The graph that was attached last, even if it has since been detached. */
  #attached: ObservableSource | undefined;
  readonly #attachments = new Set<GraphListener>();
  readonly #heardEarly = new WeakSet<readonly GraphChange[]>();

  constructor(
    private readonly monitor: Monitor,
    private readonly functions: HostFunctions,
  ) {}

  hear(method: string, graph: DataSource, change: EdgeChange, edge: Edge): SiftEvent[] {
    this.refuseInWhatIf(method);
    const { monitor } = this;
    monitor.meet(graph, change === "added" ? edge : undefined);
    monitor.hear(change, edge);
    monitor.conclude();
    this.throwFailures();
    return this.#deliver(false);
  }

  endTick(graph: DataSource): SiftEvent[] {
    this.refuseInWhatIf("endTick");
    this.#apply(graph, [{ type: "time", time: graph.now() }]);
    this.throwFailures();
    return this.#deliver(true);
  }

  attach(graph: ObservableSource): () => void {
    this.refuseInWhatIf("attach");
    checkSameGraph("attach", graph, this.#attached ?? this.monitor.mirror?.graph);
    this.#attached = graph;
    const relay = (changes: readonly GraphChange[]): void => {
      if (this.#world !== undefined) {
        this.#postponed.push(() => relay(changes));
        return;
      }
      this.#apply(graph, changes);
      const endsTick = changes.some(isTick);
      if (this.#hasFailed) this.#deliverAndThrow(endsTick);
      else this.#deliver(endsTick);
    };
    const unsubscribe = graph.subscribe(relay);
    this.#attachments.add(relay);
    return () => {
      this.#attachments.delete(relay);
      unsubscribe();
    };
  }

  /** Brings the monitor to the graph's clock and starts new patterns, for a question. The events wait in the queue. */
  sync(method: string, graph: DataSource): void {
    if (this.#world !== undefined && graph !== this.#world) {
      throw new SiftError("invalid-argument", `${method}: during a what-if, the graph must be that what-if's world`);
    }
    if (this.#world === undefined) {
      checkSameGraph(method, graph, this.#attached);
      this.hearUnannounced();
    }
    this.#apply(graph, []);
    this.throwFailures();
  }

  /** A listener that writes and then asks or saves must find its write known. The events wait for the announcement. */
  hearUnannounced(): void {
    const graph = this.#attached;
    if (graph?.unannounced === undefined || this.#attachments.size === 0) return;
    for (const changes of graph.unannounced()) {
      if (this.#heardEarly.has(changes)) continue;
      this.#heardEarly.add(changes);
      this.#apply(graph, changes);
    }
  }

  whatIf<Result>(graph: DataSource, attempt: (world: WritableGraph) => Result): Outcome<Result> {
    this.sync("whatIf", graph);
    const outer = this.#world;
    const world = new TrialGraph(graph);
    const unsubscribe = world.subscribe((changes) => {
      this.#apply(world, changes);
      this.throwFailures();
    });
    this.#world = world;
    if (outer) outer.refusal = "a what-if inside it is under way";
    try {
      return this.monitor.trial(() => {
        const result = attempt(world);
        if (result instanceof Promise) throw badArgument("whatIf", "the attempt's result", "ready at once", result);
        return { events: this.monitor.queue, result };
      });
    } finally {
      unsubscribe();
      world.refusal = "its callback has returned";
      this.#world = outer;
      if (outer) outer.refusal = undefined;
      else while (this.#postponed.length > 0) this.#postponed.shift()!();
    }
  }

  refuseInWhatIf(method: string): void {
    if (this.#world !== undefined) throw new SiftError("invalid-argument", `${method}: not during a what-if`);
  }

  /** The events of a call that throws stay in the queue, and come with the next. */
  throwFailures(): void {
    if (this.#hasFailed) throw combined(this.#takeFailures());
  }

  get #hasFailed(): boolean {
    return this.monitor.failures.length > 0 || this.functions.hasFailed;
  }

  /** No return value is lost by a throw to an attached graph, so the listeners need not wait for the next call. */
  #deliverAndThrow(endsTick: boolean): never {
    const failures = this.#takeFailures();
    try {
      this.#deliver(endsTick);
    } catch (error) {
      failures.push(error);
    }
    throw combined(failures);
  }

  #takeFailures(): unknown[] {
    const failure = this.functions.takeFailure();
    return [...this.monitor.failures.splice(0), ...(failure ? [failure] : [])];
  }

  #apply(graph: DataSource, changes: readonly GraphChange[]): void {
    const { monitor } = this;
    monitor.meet(graph);
    for (const change of changes) {
      if (change.type === "time") monitor.hearAwaited();
      else monitor.hear(change.type, change.edge);
    }
    monitor.conclude();
  }

  #deliver(endsTick: boolean): SiftEvent[] {
    const { monitor, tally } = this;
    if (monitor.queue.length === 0 && !endsTick) return [];
    const events = monitor.queue;
    monitor.queue = [];
    tally.count(events, monitor.clock);
    if (endsTick) tally.endTick(monitor.clock);
    this.listeners.emit(events);
    return events;
  }
}

function isTick({ type }: GraphChange): boolean {
  return type === "time";
}

function checkSameGraph(method: string, graph: DataSource, followed: DataSource | undefined): void {
  if (followed === undefined || followed === graph) return;
  const advice = "make a new engine for this one, or use SiftEngine.restore";
  throw new SiftError("invalid-argument", `${method}: this engine follows another graph; ${advice}`);
}
