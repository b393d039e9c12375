import { createReadStream } from "node:fs";
import { open, stat } from "node:fs/promises";
import { setTimeout } from "node:timers/promises";
import { getSystemErrorMap } from "node:util";
import { LogError } from "./errors.ts";

const POLL_MILLISECONDS = 50;
const CHUNK_BYTES = 1 << 16;

/** Bytes to read once, and what to call them in messages. */
export interface Source {
  readonly name: string;
  readonly bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** How many bytes there are, if that is known by the time the first arrive. */
  readonly size?: number | undefined;
}

/** A file, which is opened when it is first read. */
export function fileSource(path: string): Source {
  async function* bytes(): AsyncGenerator<Uint8Array> {
    source.size = (await stat(path)).size || undefined;
    yield* createReadStream(path);
  }
  const source = { name: path, bytes: explained(path, bytes()), size: undefined as number | undefined };
  return source;
}

/** A file that is still being written, from its start. It ends when `signal` aborts or, if it is a pipe, when that closes. */
export function growingFileSource(path: string, signal?: AbortSignal): Source {
  return { name: path, bytes: explained(path, growingBytes(path, signal)) };
}

async function* growingBytes(path: string, signal: AbortSignal | undefined): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  try {
    const opened = await file.stat();
    for (let position = 0; ; ) {
      const isLastLook = signal?.aborted || !opened.isFile();
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(CHUNK_BYTES), 0, CHUNK_BYTES, null);
      position += bytesRead;
      if (bytesRead > 0) {
        yield buffer.subarray(0, bytesRead);
        continue;
      }
      if (isLastLook) return;
      const now = await stat(path);
      if (now.ino !== opened.ino || now.size < position) throw new Error("it was cut short or replaced");
      await setTimeout(POLL_MILLISECONDS);
    }
  } finally {
    await file.close();
  }
}

async function* explained(path: string, bytes: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield* bytes;
  } catch (error) {
    const { code, errno = 0, message } = error as NodeJS.ErrnoException;
    const reason = code === "EISDIR" ? "it is a directory" : (getSystemErrorMap().get(errno)?.[1] ?? message);
    throw new LogError({ file: path }, `cannot be read: ${reason}`);
  }
}
