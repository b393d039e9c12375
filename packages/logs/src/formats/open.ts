import { SiftError } from "@siftline/core";
import type { LogOptions } from "../options.ts";
import { peek, unpacked } from "../text/bytes.ts";
import { decodeLoosely } from "../text/decode.ts";
import { located, quoted } from "../text/errors.ts";
import { readChunks } from "../text/lines.ts";
import type { LogSource } from "../text/source.ts";
import { Conventions } from "../values/conventions.ts";
import { checkZone } from "../values/zones.ts";
import type { Format, Input } from "./format.ts";
import { FORMATS } from "./formats.ts";
import type { Entry } from "./row.ts";
import { csv } from "./table/table.ts";

const HEAD_BYTES = 4096;

/** A file whose format is known. */
export interface OpenLog {
  readonly name: string;
  readonly format: Format;
  /** How the rows that have come so far write their numbers and dates. */
  readonly conventions: Conventions;
  readonly entries: AsyncIterable<Entry>;
}

/** Unpacks a source and works out its format. */
export async function openLog(source: LogSource, options: LogOptions, live = false): Promise<OpenLog> {
  const { name } = source;
  const chosen = options.format === undefined ? undefined : formatNamed(options.format);
  if (options.zone !== undefined) checkZone(options.zone);
  let rows = 0;
  let bytes = 0;
  const report = (): void => options.onProgress?.({ file: name, bytes, size: source.size, rows });
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of source.bytes) {
      bytes += chunk.length;
      yield chunk;
      report();
    }
  }

  const peeked = await peek(unpacked({ name, bytes: counted() }), showsFormat);
  const head = textOf(peeked.head);
  const format = chosen ?? FORMATS.find((format) => format.recognises(head)) ?? formatByName(name);
  const conventions = new Conventions(options, format.untyped ?? false);
  const note: Input["note"] = (text, line) => options.onNote?.(located({ file: name, line }, text));
  const input: Input = {
    name,
    head,
    options,
    live,
    note,
    text: (declared) =>
      readChunks({ name, bytes: peeked.bytes }, { encoding: options.encoding ?? declared, onGuess: note }),
    doubtDecimalPoint: () => conventions.doubtDecimalPoint(),
  };

  async function* entries(): AsyncGenerator<Entry> {
    try {
      for await (const entry of format.read(input)) {
        if ("fields" in entry) {
          rows++;
          conventions.observe(entry);
        }
        yield entry;
      }
      report();
    } finally {
      await peeked.close();
    }
  }
  return { name, format, conventions, entries: entries() };
}

function textOf(head: Buffer): string {
  return decodeLoosely(head.subarray(0, 4 * HEAD_BYTES)).trimStart();
}

// A line is enough, so that a pipe's first event is not kept waiting; but XML has a prologue before its root.
function showsFormat(head: Buffer): boolean {
  return head.length >= HEAD_BYTES || /^[^<].*[\r\n]/.test(textOf(head));
}

function formatNamed(name: string): Format {
  const format = FORMATS.find((format) => format.name === name.toLowerCase());
  if (format !== undefined) return format;
  const names = FORMATS.map((format) => format.name).join(", ");
  throw new SiftError("invalid-argument", `there is no format ${quoted(name)}; the formats are ${names}`);
}

function formatByName(file: string): Format {
  const name = file.toLowerCase().replace(/\.gz$/, "");
  return FORMATS.find(({ extensions }) => extensions.some((extension) => name.endsWith(extension))) ?? csv;
}
