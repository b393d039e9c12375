import { constants, openSync } from "node:fs";
import { access, stat } from "node:fs/promises";
import { Socket } from "node:net";
import { addAbortSignal } from "node:stream";
import type { LogSource } from "@siftline/logs";
import { openSource, STANDARD_INPUT } from "../input/logs.ts";
import type { Terminal } from "../terminal.ts";
import { growingFile } from "./growing-file.ts";

/** A log that is still being written. Its bytes throw once `signal` aborts. */
export async function liveSource(path: string, terminal: Terminal, signal: AbortSignal): Promise<LogSource> {
  const source = openSource(path, terminal);
  if (path === STANDARD_INPUT) return { ...source, bytes: addAbortSignal(signal, terminal.stdin) };
  const kind = await access(path, constants.R_OK).then(
    () => stat(path),
    () => undefined,
  );
  if (kind?.isFile()) return { name: path, bytes: growingFile(path, signal) };
  if (!kind?.isFIFO()) return source;
  // A plain read of a quiet named pipe blocks, and could not be interrupted.
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  return { name: path, bytes: new Socket({ fd, writable: false, signal }) };
}
