import { escapeControls, SiftError } from "@siftline/core";

const CHARACTERS_AROUND_CARET = 100;
const DOUBLE_WIDTH = /[\p{sc=Han}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u30ff\uff01-\uff60]/gu;

/** A fault in the text of a pattern file. The message shows the line, with a caret under the place. */
export class ParseError extends SiftError {
  override readonly name: string = "ParseError";
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 1, in Unicode code points. */
  readonly column: number;
  /** What is wrong, without the line and column. */
  readonly reason: string;

  constructor(reason: string, text: string, offset: number, options?: ErrorOptions) {
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    const before = Array.from(lines.at(-1)!);
    const after = Array.from(text.slice(offset).split(/[\r\n]/, 1)[0]!);
    const line = lines.length;
    const column = before.length + 1;
    const safeReason = escapeControls(reason);
    super("syntax", `line ${line}, column ${column}: ${safeReason}\n${excerpt(line, before, after)}`, options);
    this.line = line;
    this.column = column;
    this.reason = safeReason;
  }
}

function excerpt(line: number, before: string[], after: string[]): string {
  const left = (before.length > CHARACTERS_AROUND_CARET ? "…" : "") + printable(before.slice(-CHARACTERS_AROUND_CARET));
  const right =
    printable(after.slice(0, CHARACTERS_AROUND_CARET)) + (after.length > CHARACTERS_AROUND_CARET ? "…" : "");
  const indent = left
    .replace(/\p{Mn}/gu, "")
    .replace(DOUBLE_WIDTH, "  ")
    .replace(/./gu, " ");
  return `  ${line} | ${left}${right}\n  ${" ".repeat(String(line).length)} | ${indent}^`;
}

function printable(characters: string[]): string {
  return escapeControls(characters.join("").replaceAll("\t", "  "));
}
