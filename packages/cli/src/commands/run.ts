import { type InputOptions, loadInput } from "../input/load.ts";
import { checkSiftable } from "../input/siftable.ts";
import { jsonLines } from "../output/format.ts";
import { storyLines } from "../output/stories.ts";
import { placeOf, warningsOn } from "../patterns/remarks.ts";
import { inStoryOrder } from "../sifting/order.ts";
import { siftInBatch, siftIncrementally } from "../sifting/sift.ts";
import { print, type Terminal, tell } from "../terminal.ts";

export interface RunOptions extends InputOptions {
  readonly incremental?: boolean;
  readonly json?: boolean;
}

/** `siftline run`: prints the matches that stand at the end of the logs. */
export async function run(patterns: string, logs: string[], options: RunOptions, terminal: Terminal): Promise<void> {
  const input = await loadInput(patterns, logs, options, terminal);
  checkSiftable(input, input.file.patterns, terminal);
  const { graph, matches } = options.incremental ? siftIncrementally(input) : siftInBatch(input);
  for (const warning of warningsOn(input.file, input.edges.length > 0 ? graph : undefined)) {
    // Unconnected stages are often meant, and hide no story.
    if (warning.kind !== "unconnected") tell(terminal, `note: ${placeOf(warning)}: ${warning.message}`);
  }
  const stories = inStoryOrder(matches);
  await print(terminal, options.json ? jsonLines(stories) : storyLines(stories, graph, input));
}
