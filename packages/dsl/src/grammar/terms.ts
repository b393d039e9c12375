import type { Comparator, Literal, Variable } from "@siftline/core";
import type { Lexer } from "../lexer.ts";
import type { Places } from "../places.ts";

/** What the grammar reads a pattern with. */
export interface Reader {
  readonly lexer: Lexer;
  readonly places: Places;
}

export function takeLiteral(lexer: Lexer): Literal | undefined {
  if (lexer.take("true")) return true;
  if (lexer.take("false")) return false;
  return lexer.takeString() ?? lexer.takeNumber();
}

export function readLiteral(lexer: Lexer): Literal {
  return takeLiteral(lexer) ?? lexer.expected("a string in quotes, a number, true or false");
}

export function takeVariable({ lexer, places }: Reader): Variable | undefined {
  const start = lexer.offset;
  return lexer.take("?") ? places.mark({ variable: lexer.name("a variable's name") }, start) : undefined;
}

export function takeComparator(lexer: Lexer): Comparator | undefined {
  return lexer.take("==") ? "=" : lexer.takeOneOf(["=", "!=", "<", "<=", ">", ">="]);
}

/** The `.label` after a source. Further dots are part of the label. */
export function readLabel(lexer: Lexer): string {
  lexer.expect(".", '"." and a label');
  const parts = [lexer.name("a label")];
  while (lexer.take(".")) parts.push(lexer.name("the rest of the label"));
  return parts.join(".");
}

/** Items with commas between them, up to and including `close`. */
export function readList<Item>(lexer: Lexer, close: string, readItem: () => Item): Item[] {
  const items: Item[] = [];
  while (!lexer.take(close)) {
    items.push(readItem());
    if (!lexer.sees(close)) lexer.expect(",", `"," or "${close}"`);
  }
  return items;
}
