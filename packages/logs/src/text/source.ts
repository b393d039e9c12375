import { createReadStream } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { LogError } from "./errors.ts";

/** Bytes to read once, and what to call them in messages. */
export interface Source {
  readonly name: string;
  readonly bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** A file, which is opened when it is first read. */
export function fileSource(path: string): Source {
  return { name: path, bytes: fileBytes(path) };
}

async function* fileBytes(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path);
  } catch (error) {
    const { code, errno = 0, message } = error as NodeJS.ErrnoException;
    const reason = code === "EISDIR" ? "it is a directory" : (getSystemErrorMap().get(errno)?.[1] ?? message);
    throw new LogError({ file: path }, `cannot be read: ${reason}`);
  }
}
