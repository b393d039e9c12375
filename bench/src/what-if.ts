import { MemoryGraph } from "@siftline/adapter-memory";
import { compare, engineFor, type Figure, milliseconds } from "./measure.ts";
import { TOWN_PATTERNS, toInput, townEvents } from "./town.ts";

const TRIES = 10_000;

/** The cost of trying one event after a long history, against a short one. */
export function whatIf(): Figure[] {
  const { a, b, ratio } = compare(tryAfter(100_000), tryAfter(10_000));
  const detail = `${a.toFixed(1)} µs a try after 100,000 events, ${b.toFixed(1)} after 10,000`;
  return [{ name: "what-if", value: ratio, limit: 2, detail }];
}

function tryAfter(history: number): () => number {
  const graph = new MemoryGraph();
  const engine = engineFor(TOWN_PATTERNS);
  engine.attach(graph);
  for (const event of townEvents(history)) graph.addEvent(toInput(event));
  const tries = [...townEvents(TRIES)].map((event) => toInput({ ...event, id: "tried", time: graph.now() + 1 }));
  const tryAll = (): void => {
    for (const event of tries) engine.whatIf(graph, (world) => world.addEvent(event));
  };
  return () => (milliseconds(tryAll) * 1000) / TRIES;
}
