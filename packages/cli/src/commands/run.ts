import { type InputOptions, loadInput } from "../input/load.ts";
import { jsonLines } from "../output/format.ts";
import { storyLines } from "../output/stories.ts";
import { inStoryOrder } from "../sifting/order.ts";
import { siftInBatch, siftIncrementally } from "../sifting/sift.ts";
import { print, type Terminal } from "../terminal.ts";

export interface RunOptions extends InputOptions {
  readonly incremental?: boolean;
  readonly json?: boolean;
}

/** `siftline run`: prints the matches that stand at the end of the logs. */
export async function run(patterns: string, logs: string[], options: RunOptions, terminal: Terminal): Promise<void> {
  const input = await loadInput(patterns, logs, options, terminal);
  const { graph, matches } = options.incremental ? siftIncrementally(input) : siftInBatch(input);
  const stories = inStoryOrder(matches);
  await print(terminal, options.json ? jsonLines(stories) : storyLines(stories, graph, input));
}
