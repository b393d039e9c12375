import { definePattern, type Pattern, PatternError } from "@siftline/core";
import type { PatternFile } from "../parse.ts";
import { ParseError } from "../parse-error.ts";
import { Places } from "../places.ts";
import { translatePattern } from "./pattern.ts";
import { readForms } from "./reader.ts";

/** Translates the text of a Winnow file. Throws a `ParseError` for what is malformed or cannot be translated. */
export function parseWinnow(text: string): PatternFile {
  const source = text.replace(/^\ufeff/, "");
  const report = (reason: string, offset: number): never => {
    throw new ParseError(reason, source, offset);
  };
  const patterns = new Map<string, Pattern>();
  for (const form of readForms(source, report)) {
    const places = new Places();
    const draft = translatePattern(form, places, report);
    if (draft === undefined) continue;
    if (patterns.has(draft.name)) report(`there is already a pattern named ${draft.name}`, places.find(draft, []));
    try {
      patterns.set(draft.name, definePattern(draft));
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      for (const { message, path } of error.problems) report(message, places.find(draft, path));
    }
  }
  return { patterns: [...patterns.values()], edges: [] };
}
