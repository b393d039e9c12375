import { wholeLines } from "../../text/lines.ts";
import type { Format, Input } from "../format.ts";
import type { Row } from "../row.ts";
import { rowOf } from "./record.ts";

/** One object a line. Blank lines are not rows. */
export const jsonLines: Format = {
  name: "jsonl",
  extensions: [".jsonl", ".ndjson"],
  // A brace alone on its line starts an object that is spread over several.
  recognises: (head) => /^\{[ \t]*\S/.test(head),
  read,
};

async function* read(input: Input): AsyncGenerator<Row> {
  for await (const { text, line } of wholeLines(input.name, input.text())) {
    for (const [offset, written] of text.split("\n").entries()) {
      // Trimming also drops the byte-order marks inside files that were joined together.
      const json = written.trim();
      if (json !== "")
        yield rowOf(json, { file: input.name, line: line + offset }, "each line must be one JSON object");
    }
  }
}
