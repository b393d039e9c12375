import { type Pattern, SiftError } from "@siftline/core";
import { fileSource, type LogOptions, type Source } from "@siftline/logs";
import { note, type Terminal } from "../terminal.ts";

/** The log options, as the command line spells them. */
export interface LogFlags extends Omit<LogOptions, "nulls" | "facts" | "patterns" | "onNote" | "onProgress"> {
  readonly null?: readonly string[];
  readonly facts?: readonly string[];
}

export const STANDARD_INPUT = "-";

export function openSource(path: string, terminal: Terminal): Source {
  return path === STANDARD_INPUT ? { name: "standard input", bytes: terminal.stdin } : fileSource(path);
}

export function checkReadOnce(paths: readonly (string | undefined)[], { facts = [] }: LogFlags): void {
  if ([...paths, ...facts].filter((path) => path === STANDARD_INPUT).length > 1) {
    throw new SiftError("invalid-argument", "standard input (-) can be read only once");
  }
}

export function logOptionsOf(flags: LogFlags, terminal: Terminal, patterns?: readonly Pattern[]): LogOptions {
  return {
    ...flags,
    patterns,
    nulls: flags.null,
    facts: flags.facts?.map((path) => openSource(path, terminal)),
    onNote: (text) => note(terminal, text),
    onProgress: ({ file, bytes, size, rows }) => terminal.progress.update(`reading ${file}, row ${rows}`, bytes, size),
  };
}
