import { TextDecoder } from "node:util";
import type { Source } from "./source.ts";

/** Bytes that are not text. It is thrown after the text before them, so the reader knows the line. */
export class Undecodable extends Error {}

const HEAD_BYTES = 4;

const NOT_SUPPORTED: readonly (readonly [signature: string, problem: string])[] = [
  ["1f8b", "this is a gzip file; unpack it first"],
  ["504b0304", "this is a zip file or a workbook, not text"],
  ["fffe0000", "this is UTF-32; save the file as UTF-8"],
  ["0000feff", "this is UTF-32; save the file as UTF-8"],
];

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. Nothing is guessed and no byte is replaced. */
export async function* decode(bytes: Source["bytes"]): AsyncGenerator<string> {
  let head = Buffer.alloc(0);
  let decoder: Decoder | undefined;
  for await (const chunk of bytes) {
    if (decoder !== undefined) {
      yield* decoder.read(chunk, true);
      continue;
    }
    head = Buffer.concat([head, chunk]);
    if (head.length < HEAD_BYTES) continue;
    decoder = new Decoder(encodingOf(head));
    yield* decoder.read(head, true);
  }
  yield* decoder?.read(new Uint8Array(), false) ?? new Decoder(encodingOf(head)).read(head, false);
}

function encodingOf(head: Buffer): string {
  const start = head.toString("hex", 0, HEAD_BYTES);
  const refusal = NOT_SUPPORTED.find(([signature]) => start.startsWith(signature));
  if (refusal !== undefined) throw new Undecodable(refusal[1]);
  // Without a mark, UTF-16 shows in the zero byte of its first character, which is ASCII in these formats.
  if (start.startsWith("fffe") || head[1] === 0) return "utf-16le";
  if (start.startsWith("feff") || head[0] === 0) return "utf-16be";
  return "utf-8";
}

/** A strict decoder says that something is wrong but not where, so a lenient one reads alongside it. */
class Decoder {
  readonly #strict: TextDecoder;
  readonly #lenient: TextDecoder;

  constructor(encoding: string) {
    this.#strict = new TextDecoder(encoding, { fatal: true });
    this.#lenient = new TextDecoder(encoding);
  }

  *read(chunk: Uint8Array, stream: boolean): Generator<string> {
    const text = this.#lenient.decode(chunk, { stream });
    try {
      this.#strict.decode(chunk, { stream });
    } catch {
      yield text.slice(0, text.indexOf("\ufffd"));
      throw new Undecodable(`this is not valid ${this.#strict.encoding.toUpperCase()}; save the file as UTF-8`);
    }
    yield text;
  }
}
