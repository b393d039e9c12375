import type { Comparator, Literal, NodeRef, Variable } from "@siftline/core";
import type { Lexer } from "../lexer.ts";
import type { Places } from "../places.ts";

/** What the grammar reads a pattern with. */
export interface Reader {
  readonly lexer: Lexer;
  readonly places: Places;
  /** Present while a template's text is read for an `instantiate`. */
  readonly instance?: Instance;
}

/** What the words of a template stand for in one use of it. */
interface Instance {
  /** The argument for each parameter. */
  readonly args: ReadonlyMap<string, string>;
  /** The prefixed name for each anchor. */
  readonly anchors: ReadonlyMap<string, string>;
}

export function variableNamed({ instance }: Reader, name: string): string {
  return instance?.anchors.get(name) ?? instance?.args.get(name) ?? name;
}

export function readNode({ lexer, instance }: Reader, wanted: string): NodeRef {
  const name = lexer.name(wanted);
  return { node: instance?.args.get(name) ?? name };
}

export function takeLiteral({ lexer, instance }: Reader): Literal | undefined {
  if (lexer.take("true")) return true;
  if (lexer.take("false")) return false;
  const text = lexer.takeString();
  return text === undefined ? lexer.takeNumber() : (instance?.args.get(text) ?? text);
}

export function readLiteral(reader: Reader): Literal {
  return takeLiteral(reader) ?? reader.lexer.expected("a string in quotes, a number, true or false");
}

export function takeVariable(reader: Reader): Variable | undefined {
  const { lexer, places } = reader;
  const start = lexer.offset;
  return lexer.take("?")
    ? places.mark({ variable: variableNamed(reader, lexer.name("a variable's name")) }, start)
    : undefined;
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
