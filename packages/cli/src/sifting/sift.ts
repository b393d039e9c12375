import { MemoryGraph } from "@siftline/adapter-memory";
import { type DataSource, type EdgeInput, type Match, type Pattern, SiftEngine, type SiftEvent } from "@siftline/core";
import type { Input } from "../input/load.ts";
import { identityOf } from "./order.ts";

/** The matches that stand at the end of the input, and the graph that they are in. */
export interface Sifted {
  readonly graph: DataSource;
  readonly matches: readonly Match[];
}

export function engineFor(patterns: readonly Pattern[]): SiftEngine {
  // The cap protects a game that never ends. A log does end, and batch evaluation has no cap.
  const engine = new SiftEngine({ report: ["completed", "retracted"], maxPartials: Infinity });
  for (const pattern of patterns) engine.register(pattern);
  return engine;
}

export function graphOf({ edges, at }: Input): DataSource {
  const graph = new MemoryGraph();
  for (const tick of ticksOf(edges)) for (const edge of tick) graph.addEdge(edge);
  if (at !== undefined) graph.setTime(at);
  return graph;
}

export function siftInBatch(input: Input): Sifted {
  const graph = graphOf(input);
  return { graph, matches: engineFor(input.file.patterns).evaluate(graph) };
}

/** Replays the input a tick at a time. Each edge comes with its end, so every match has its final intervals. */
export function siftIncrementally(input: Input): Sifted {
  const graph = new MemoryGraph();
  const engine = engineFor(input.file.patterns);
  const standing = new Map<string, Match>();
  const record = (events: readonly SiftEvent[]): void => {
    for (const event of events) {
      if (event.type === "completed") standing.set(identityOf(event.match), event.match);
      if (event.type === "retracted") standing.delete(identityOf(event.match));
    }
  };
  for (const tick of ticksOf(input.edges)) {
    const added = tick.map((edge) => graph.addEdge(edge));
    for (const edge of added) record(engine.onEdgeAdded(graph, edge));
  }
  if (input.at !== undefined) graph.setTime(input.at);
  record(engine.endTick(graph));
  return { graph, matches: [...standing.values()] };
}

/** The edges of each time, earliest first. */
function* ticksOf(edges: readonly EdgeInput[]): Generator<EdgeInput[]> {
  let tick: EdgeInput[] = [];
  for (const edge of edges.toSorted((a, b) => a.start - b.start || (a.order ?? 0) - (b.order ?? 0))) {
    if (tick.length > 0 && tick[0]?.start !== edge.start) {
      yield tick;
      tick = [];
    }
    tick.push(edge);
  }
  yield tick;
}
