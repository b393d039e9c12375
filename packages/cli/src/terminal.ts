import { once } from "node:events";
import type { Readable, Writable } from "node:stream";
import { escapeControls } from "@siftline/core";

/** The program's three streams. */
export interface Terminal {
  readonly stdin: Readable;
  readonly stdout: Writable;
  readonly stderr: Writable;
}

const WRITE_SIZE = 64 * 1024;

/** Prints results, no faster than they are read. Control characters become `\uXXXX`, which leaves JSON valid. */
export async function print({ stdout }: Terminal, lines: Iterable<string>): Promise<void> {
  let pending = "";
  for (const line of lines) {
    pending += `${escapeControls(line)}\n`;
    if (pending.length < WRITE_SIZE) continue;
    if (!stdout.write(pending)) await once(stdout, "drain");
    pending = "";
  }
  if (pending !== "") stdout.write(pending);
}

/** Prints a note or an error, which may have several lines. */
export function tell({ stderr }: Terminal, message: string): void {
  stderr.write(`${message.split("\n").map(escapeControls).join("\n")}\n`);
}
