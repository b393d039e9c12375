import { decode, Undecodable } from "./decode.ts";
import { LogError } from "./errors.ts";
import type { Source } from "./source.ts";

const MAX_LINE_LENGTH = 4_000_000;

/** Streams every line, blank ones too. A line ends with LF, CRLF or CR. */
export async function* readLines(source: Source): AsyncGenerator<{ text: string; line: number }> {
  let line = 1;
  let text = "";
  let afterReturn = false;
  try {
    for await (const chunk of decode(source.bytes)) {
      if (chunk === "") continue;
      // A CRLF can straddle two chunks.
      const pieces = chunk.slice(afterReturn && chunk.startsWith("\n") ? 1 : 0).split(/\r\n?|\n/);
      afterReturn = chunk.endsWith("\r");
      for (const [index, piece] of pieces.entries()) {
        if (index > 0) {
          yield { text, line: line++ };
          text = "";
        }
        text += piece;
        if (text.length > MAX_LINE_LENGTH) {
          throw new LogError({ file: source.name, line }, `the line is longer than ${MAX_LINE_LENGTH} characters`);
        }
      }
    }
  } catch (error) {
    throw error instanceof Undecodable ? new LogError({ file: source.name, line }, error.message) : error;
  }
  yield { text, line };
}

/** Reads a small text, such as a pattern file, whole. It is decoded as logs are, and its lines end with LF. */
export async function readText(source: Source): Promise<string> {
  const lines: string[] = [];
  for await (const { text } of readLines(source)) lines.push(text);
  return lines.join("\n");
}
