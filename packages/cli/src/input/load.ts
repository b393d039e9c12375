import { type EdgeInput, type Pattern, SiftError } from "@siftline/core";
import { ParseError, type PatternFile, parse } from "@siftline/dsl";
import { fileSource, inferRefs, LogError, type LogOptions, readLogs, readText, type Source } from "@siftline/logs";
import { type Terminal, tell } from "../terminal.ts";
import { fieldNotes } from "./field-notes.ts";

/** The options that every command has. */
export interface InputOptions extends Pick<LogOptions, "id" | "time" | "end" | "order" | "refs"> {
  readonly null?: readonly string[];
  readonly at?: number;
}

/** What there is to sift. */
export interface Input {
  readonly patterns: readonly Pattern[];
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

  const { patterns, edges, now } = await readPatterns(open(patternPath));
  if (logPaths.length === 0) {
    if (edges.length === 0) onNote("there is nothing to sift: name a log, or - for standard input");
    return asOf(options.at ?? now, { patterns, edges, dated: false });
  }
  const refs = options.refs ?? inferRefs(patterns);
  const log = await readLogs(logPaths.map(open), { ...options, refs, nulls: options.null, onNote });
  for (const note of fieldNotes(patterns, refs, log.edges)) onNote(note);
  return asOf(options.at, { patterns, ...log });
}

async function readPatterns(source: Source): Promise<PatternFile> {
  const text = await readText(source);
  try {
    const parsed = parse(text);
    if (parsed.patterns.length > 0) return parsed;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const excerpt = error.message.slice(error.message.indexOf("\n"));
    throw new SiftError(error.code, `${source.name}:${error.line}:${error.column}: ${error.reason}${excerpt}`);
  }
  throw new LogError({ file: source.name }, "there is no pattern in this file");
}

function asOf(at: number | undefined, input: Omit<Input, "at">): Input {
  return { ...input, at, edges: at === undefined ? input.edges : input.edges.filter(({ start }) => start <= at) };
}
