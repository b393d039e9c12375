import { MemoryGraph } from "@siftline/adapter-memory";
import { bytesInUse, engineFor, type Figure } from "./measure.ts";
import { TOWN_PATTERNS, toInput, townEvents } from "./town.ts";

const MILLION = 1_000_000;

/** With a horizon, the most memory in use during the fifth million events, against the first. */
export function endless(): Figure[] {
  const graph = new MemoryGraph();
  const engine = engineFor(TOWN_PATTERNS, { horizon: 100 });
  engine.attach(graph);
  const peaks = [0, 0, 0, 0, 0];
  let count = 0;
  for (const event of townEvents(5 * MILLION)) {
    if (event.time > graph.now()) {
      graph.setTime(event.time);
      graph.setEdge({ source: event.actor, label: "mood", value: event.type, start: event.time });
      graph.forget(engine.retention());
    }
    graph.addEvent(toInput(event));
    const million = Math.floor(count++ / MILLION);
    if (count % 100_000 === 0) peaks[million] = Math.max(peaks[million]!, bytesInUse());
  }
  const detail = `peak MB in each million events: ${peaks.map((bytes) => (bytes / MILLION).toFixed(1)).join(", ")}`;
  return [{ name: "endless", value: peaks[4]! / peaks[0]!, limit: 1.25, detail }];
}
