import { once } from "node:events";
import type { Readable, Writable } from "node:stream";
import { escapeControls } from "@siftline/core";
import type { Progress, Screen } from "./progress.ts";

/** What the program needs of its process. */
export interface Host {
  readonly stdin: Readable;
  readonly stdout: Writable;
  readonly stderr: Screen;
  /** From this call on, Ctrl-C aborts the signal instead of killing the program. */
  catchInterrupt(): AbortSignal;
}

/** The host, and the line of progress that must be cleared before anything else is written. */
export interface Terminal extends Host {
  readonly progress: Progress;
}

const WRITE_SIZE = 64 * 1024;

/** Prints results, no faster than they are read. Control characters become `\uXXXX`, which leaves JSON valid. */
export function print(terminal: Terminal, lines: Iterable<string>): Promise<void> {
  return printEscaped(terminal, lines, escapeControls);
}

/** Prints records that may have line breaks of their own. */
export function printRecords(terminal: Terminal, records: Iterable<string>): Promise<void> {
  return printEscaped(terminal, records, escapeLines);
}

/** Prints a note or an error, which may have several lines. */
export function tell({ stderr, progress }: Terminal, message: string): void {
  progress.clear();
  stderr.write(`${escapeLines(message)}\n`);
}

export function note(terminal: Terminal, message: string): void {
  tell(terminal, `note: ${message}`);
}

async function printEscaped(
  { stdout, progress }: Terminal,
  lines: Iterable<string>,
  escaped: (line: string) => string,
): Promise<void> {
  progress.clear();
  let pending = "";
  for (const line of lines) {
    pending += `${escaped(line)}\n`;
    if (pending.length < WRITE_SIZE) continue;
    if (!stdout.write(pending)) await once(stdout, "drain");
    pending = "";
  }
  if (pending !== "" && !stdout.write(pending)) await once(stdout, "drain");
}

function escapeLines(text: string): string {
  return text.split("\n").map(escapeControls).join("\n");
}
