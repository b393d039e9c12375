import { Faults } from "../faults.ts";
import { Linker } from "../linker.ts";
import { checkedSource, type PatternFile, patternFile } from "../pattern-file.ts";
import { Places } from "../places.ts";
import type { Report } from "./forms.ts";
import { translatePattern } from "./pattern.ts";
import { readForms } from "./reader.ts";

/** Translates the text of a Winnow file. Throws a `ParseError` for the first fault, whose `errors` lists them all. */
export function parseWinnow(text: string): PatternFile {
  const source = checkedSource("parseWinnow", text);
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
  return patternFile({ patterns, edges: [] }, source, places);
}
