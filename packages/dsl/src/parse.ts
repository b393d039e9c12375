import { definePattern, type Pattern, PatternError, SiftError } from "@siftline/core";
import { type Example, readGraph } from "./grammar/graph.ts";
import { readPattern } from "./grammar/pattern.ts";
import type { Reader } from "./grammar/terms.ts";
import { Lexer } from "./lexer.ts";
import { Places } from "./places.ts";

/** What a pattern file holds. */
export interface PatternFile extends Example {
  /** The patterns in the order written, private ones included. */
  patterns: Pattern[];
}

/** Reads the text of a pattern file. Throws a `ParseError` that shows the place of the first fault. */
export function parse(text: string): PatternFile {
  if (typeof text !== "string") {
    throw new SiftError("invalid-argument", 'parse: the text must be a string; read a file as "utf8"');
  }
  const lexer = new Lexer(text.replace(/^\ufeff/, ""));
  const patterns = new Map<string, Pattern>();
  const example: Example = { edges: [] };
  while (!lexer.atEnd) {
    if (lexer.take("graph")) readGraph(lexer, example);
    else addPattern({ lexer, places: new Places() }, patterns);
  }
  return { patterns: [...patterns.values()], ...example };
}

function addPattern(reader: Reader, patterns: Map<string, Pattern>): void {
  const { lexer, places } = reader;
  const draft = readPattern(reader);
  if (patterns.has(draft.name)) lexer.fail(`there is already a pattern named ${draft.name}`, places.find(draft, []));
  try {
    patterns.set(draft.name, definePattern(draft));
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    const first = error.problems
      .map(({ path, message }) => ({ message, offset: places.find(draft, path) }))
      .reduce((earliest, problem) => (problem.offset < earliest.offset ? problem : earliest));
    lexer.fail(first.message, first.offset, { cause: error });
  }
}
