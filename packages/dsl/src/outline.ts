import { Lexer, WORD } from "./lexer.ts";

/** Where a top-level item seems to begin. */
export interface Heading {
  readonly keyword: string;
  /** Empty for a `graph`. */
  readonly name: string;
  readonly offset: number;
}

interface Token {
  readonly text: string;
  readonly offset: number;
  readonly isName: boolean;
}

const COMMENT = String.raw`\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)`;
const STRING = String.raw`"""[^]*?(?:"""|$)|"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"?`;
const QUOTED_NAME = "`[^`\\\\\\r\\n]*(?:\\\\.[^`\\\\\\r\\n]*)*(`)?";
const TOKEN = new RegExp(String.raw`(${COMMENT})|${STRING}|${QUOTED_NAME}|(${WORD.source})|\S`, "gu");

/** What follows the name of each kind of item. */
const AFTER_NAME = new Map([
  ["pattern", ["{", "importance"]],
  ["compose", ["=", "importance"]],
  ["template", ["("]],
]);
const MODIFIERS = ["private", "advance_in_place"];
/** After these a word is a name, or begins a part that is defined in place. */
const INSIDE_ITEM = ["(", "?", ">", "|", "=", "stage"];
const TOKENS_KEPT = 6;

/**
 * Finds the items of a file by their first words alone, whatever faults lie between them. That shows where to go on
 * after an error, and where a template is that has not been read yet.
 */
export function outline(text: string): Heading[] {
  const headings: Heading[] = [];
  const recent: Token[] = [];
  for (const { 0: token, 1: comment, 2: closingBacktick, 3: word, index } of text.matchAll(TOKEN)) {
    if (comment !== undefined) continue;
    recent.push({ text: token, offset: index, isName: (word ?? closingBacktick) !== undefined });
    if (recent.length > TOKENS_KEPT) recent.shift();
    const heading = headingAtEndOf(recent);
    if (heading) headings.push(heading);
  }
  return headings;
}

function headingAtEndOf(tokens: readonly Token[]): Heading | undefined {
  let first = tokens.length - 3;
  if (first < 0) return undefined;
  const keyword = tokens[first]!.text;
  const name = tokens[first + 1]!;
  const next = tokens[first + 2]!.text;
  const isGraph = keyword === "graph" && name.text === "{" && (next === "@" || next === "now");
  if (!isGraph && !(name.isName && AFTER_NAME.get(keyword)?.includes(next))) return undefined;
  while (first > 0 && MODIFIERS.includes(tokens[first - 1]!.text) && keyword !== "template") first--;
  if (first > 0 && INSIDE_ITEM.includes(tokens[first - 1]!.text)) return undefined;
  return { keyword, name: new Lexer(name.text).takeName() ?? "", offset: tokens[first]!.offset };
}
