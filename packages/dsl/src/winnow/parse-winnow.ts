import { SiftError } from "@siftline/core";
import { Faults } from "../faults.ts";
import { SOURCE_LIMITS } from "../limits.ts";
import { Linker } from "../linker.ts";
import type { PatternFile } from "../parse.ts";
import { ParseError } from "../parse-error.ts";
import { Places } from "../places.ts";
import { positionAt } from "../position.ts";
import type { Report } from "./forms.ts";
import { translatePattern } from "./pattern.ts";
import { readForms } from "./reader.ts";

/** Translates the text of a Winnow file. Throws a `ParseError` for the first fault, whose `errors` lists them all. */
export function parseWinnow(text: string): PatternFile {
  if (typeof text !== "string") {
    throw new SiftError("invalid-argument", 'parseWinnow: the text must be a string; read a file as "utf8"');
  }
  const { length } = SOURCE_LIMITS;
  if (text.length > length) throw new ParseError(`the text is longer than the limit of ${length} characters`, text, 0);
  const source = text.replace(/^\ufeff/, "");
  const places = new Places();
  const faults = new Faults(source);
  const linker = new Linker(places, faults);
  const report: Report = (reason, offset) => faults.report(reason, offset);
  for (const form of readForms(source, report)) {
    const draft = translatePattern(form, places, report);
    if (draft !== undefined) linker.add({ form: "pattern", header: draft, draft, offset: places.find(draft, []) });
  }
  const patterns = linker.linkAll();
  faults.throwIfAny();
  const locate: PatternFile["locate"] = (patternName, path) => {
    const pattern = patterns.find(({ name }) => name === patternName);
    return pattern && positionAt(source, places.find(pattern, path));
  };
  return Object.defineProperty({ patterns, edges: [], locate }, "locate", { enumerable: false });
}
