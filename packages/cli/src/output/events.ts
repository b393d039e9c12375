import { type DataSource, ref, type SiftEvent } from "@siftline/core";
import type { Display } from "../input/display.ts";
import type { Role } from "../patterns/composition.ts";
import { formatInterval, formatNamed, formatTime, headline } from "./format.ts";
import { linesOfStory } from "./stories.ts";

/** An event of the engine, after the clock's time. A story that completes or is retracted is shown in full. */
export function eventLines(
  event: SiftEvent,
  roles: ReadonlyMap<string, readonly Role[]>,
  graph: DataSource,
  display: Display,
): string[] {
  const lead = `[${formatTime(graph.now(), display.dated)}] ${event.type}`;
  if (event.type === "completed" || event.type === "retracted") {
    const [title, ...stages] = linesOfStory(event.match, roles.get(event.match.pattern)!, graph, display);
    return [`${lead} ${title}`, ...stages];
  }
  const { pattern, bindings, stagesMatched, stageCount } = event.partial;
  const story = headline(`${pattern} (${stagesMatched} of ${stageCount})`, Object.entries(bindings), display);
  if (event.type !== "negated") return [`${lead} ${story}`];
  const { node, interval } = event.blocker;
  const blocker = `${formatNamed(ref(node), display)} at ${formatInterval(interval, display.dated)}`;
  return [`${lead} ${story}; blocked by ${blocker}`];
}
