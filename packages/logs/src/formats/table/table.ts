import { SiftError } from "@siftline/core";
import { LogError, quoted } from "../../text/errors.ts";
import { type Lines, wholeLines } from "../../text/lines.ts";
import type { Format, Input } from "../format.ts";
import type { Row } from "../row.ts";
import { Header } from "./header.ts";
import { isFullSample, type Layout, layoutOf } from "./layout.ts";
import { RecordReader } from "./records.ts";

/** A header, then rows. Any text may be one, so it is what remains when no other format fits. */
export const csv: Format = { name: "csv", extensions: [".csv"], recognises: () => false, untyped: true, read };

/** The delimiter is found from the content here too: people save all kinds of table under either name. */
export const tsv: Format = { ...csv, name: "tsv", extensions: [".tsv", ".tab"] };

async function* read(input: Input): AsyncGenerator<Row> {
  if (/^<[?!a-z]/i.test(input.head) && input.options.format === undefined) {
    throw new LogError({ file: input.name }, "this is XML or HTML, but neither XES nor Dwarf Fortress legends");
  }
  const batches = wholeLines(input.name, input.text());
  try {
    const { start, layout } = await survey(batches, input);
    if (layout.delimiter === ";") input.doubtDecimalPoint();
    const reader = new RecordReader(input.name, layout.delimiter);
    let { titles } = layout;
    let header: Header | undefined;
    for (let lines: Lines | undefined = start; lines !== undefined; lines = (await batches.next()).value) {
      for (const record of reader.read(lines)) {
        const text = record.cells.find((cell) => cell !== "");
        const isTitle = titles-- > 0;
        if (text === undefined) continue;
        if (isTitle) {
          if (!/^sep=/i.test(text)) input.note(`taking ${quoted(text)} for a title above the header`, record.line);
        } else if (header === undefined) header = new Header(record, input);
        else if (header.isRepeatedBy(record)) input.note("the header comes again, and is not a row", record.line);
        else yield header.rowOf(record);
      }
    }
    reader.end();
  } finally {
    await batches.return(undefined);
  }
}

/** Reads as much as it takes to know the layout. */
async function survey(batches: AsyncIterator<Lines>, input: Input): Promise<{ start: Lines; layout: Layout }> {
  const given = givenDelimiter(input);
  let text = "";
  while (!isFullSample(text) && !(input.live && layoutOf(text, given).isRegular)) {
    const next = await batches.next();
    if (next.done) break;
    text += next.value.text;
  }
  return { start: { text, line: 1 }, layout: layoutOf(text, given) };
}

function givenDelimiter({ options: { delimiter, format } }: Input): string | undefined {
  if (delimiter === undefined) return format === tsv.name ? "\t" : undefined;
  if (delimiter === "tab" || delimiter === "\\t") return "\t";
  if (/^[^"\r\n]$/u.test(delimiter)) return delimiter;
  throw new SiftError("invalid-argument", `the delimiter must be one character or "tab", not ${quoted(delimiter)}`);
}
