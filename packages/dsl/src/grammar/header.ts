import type { Pattern } from "@siftline/core";
import type { Lexer } from "../lexer.ts";

/** What patterns of all kinds have. */
export type Header = Pick<Pattern, "version" | "name" | "private" | "importance" | "metadata">;

/** The header of a pattern that gives nothing but its name. */
export function plainHeader(name: string): Header {
  return { version: 1, name, private: false, importance: 1, metadata: {} };
}

/** What follows `pattern` or `compose`. */
export function readHeader(lexer: Lexer, isPrivate: boolean): Header {
  const header = plainHeader(lexer.name("the pattern's name"));
  return { ...header, private: isPrivate, importance: lexer.take("importance") ? lexer.number() : header.importance };
}

/** The key and the value that follow `meta`. */
export function readMeta(lexer: Lexer): [string, string] {
  lexer.expect("(");
  const key = lexer.takeString() ?? lexer.expected("a key in quotes");
  lexer.expect(",");
  const value = lexer.takeString() ?? lexer.expected("a value in quotes");
  lexer.expect(")");
  return [key, value];
}
