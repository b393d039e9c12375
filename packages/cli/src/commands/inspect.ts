import { inspectLog, type LogSummary } from "@siftline/logs";
import { checkReadOnce, type LogFlags, logOptionsOf, openSource } from "../input/logs.ts";
import { jsonLines } from "../output/format.ts";
import { summaryLines } from "../output/summaries.ts";
import { print, type Terminal } from "../terminal.ts";

export interface InspectOptions extends LogFlags {
  readonly json?: boolean;
}

/** `siftline inspect`: prints what each log holds. */
export async function inspect(logs: string[], options: InspectOptions, terminal: Terminal): Promise<void> {
  checkReadOnce(logs, options);
  const summaries: LogSummary[] = [];
  for (const log of logs) summaries.push(await inspectLog(openSource(log, terminal), logOptionsOf(options, terminal)));
  await print(terminal, options.json ? jsonLines(summaries) : summaryLines(summaries));
}
