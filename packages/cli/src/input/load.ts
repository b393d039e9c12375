import { type EdgeInput, formatValue, SiftError } from "@siftline/core";
import { fileSource, inferRefs, type LogOptions, readLogs, type Source } from "@siftline/logs";
import { checkDurations } from "../patterns/durations.ts";
import { readPatterns } from "../patterns/read.ts";
import type { NamedFile } from "../patterns/remarks.ts";
import { type Terminal, tell } from "../terminal.ts";

/** The options that every command has. */
export interface InputOptions extends Pick<LogOptions, "id" | "time" | "end" | "order" | "refs"> {
  readonly null?: readonly string[];
  readonly at?: number;
}

/** What there is to sift. */
export interface Input {
  readonly file: NamedFile;
  /** A log was named, or the file has a graph block. */
  readonly hasSource: boolean;
  /** None starts after `at`. */
  readonly edges: readonly EdgeInput[];
  readonly at: number | undefined;
  /** Times print as dates. */
  readonly dated: boolean;
}

const STANDARD_INPUT = "-";

/** Reads the pattern file, then the logs or, with none, the file's own graph block. */
export async function loadInput(
  patternPath: string,
  logPaths: readonly string[],
  options: InputOptions,
  terminal: Terminal,
): Promise<Input> {
  if ([patternPath, ...logPaths].filter((path) => path === STANDARD_INPUT).length > 1) {
    throw new SiftError("invalid-argument", "standard input (-) can be read only once");
  }
  const open = (path: string): Source =>
    path === STANDARD_INPUT ? { name: "standard input", bytes: terminal.stdin } : fileSource(path);
  const onNote = (note: string): void => tell(terminal, `note: ${note}`);

  const file = await readPatterns(open(patternPath));
  if (logPaths.length === 0) {
    const { edges, now } = file;
    return asOf(options.at ?? now, { file, hasSource: edges.length > 0, edges, dated: false });
  }
  const refs = options.refs ?? inferRefs(file.patterns);
  const log = await readLogs(logPaths.map(open), { ...options, refs, nulls: options.null, onNote });
  for (const field of options.refs ?? []) {
    if (log.edges.length === 0 || log.edges.some(({ label }) => label === field)) continue;
    onNote(`--refs: no row has a value for the field ${formatValue(field)}`);
  }
  if (log.edges.length > 0) checkDurations(file, log.dated, onNote);
  return asOf(options.at, { file, hasSource: true, ...log });
}

function asOf(at: number | undefined, input: Omit<Input, "at">): Input {
  return { ...input, at, edges: at === undefined ? input.edges : input.edges.filter(({ start }) => start <= at) };
}
