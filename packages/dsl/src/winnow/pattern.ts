import type { StagedPattern } from "@siftline/core";
import { plainHeader } from "../grammar/header.ts";
import type { Places } from "../places.ts";
import { Arranger } from "./arrange.ts";
import type { Notes } from "./body.ts";
import { type EventClause, readEvent, readUnlessEvent, type UnlessClause } from "./clauses.ts";
import { describeForm, expected, type Form, type List, nameOf, type Report, wordOf } from "./forms.ts";

/** Translates `(pattern NAME CLAUSE…)`, or reports why not. `definePattern` has yet to check the result. */
export function translatePattern(form: Form, places: Places, reportFault: Report): StagedPattern | undefined {
  let isSound = true;
  const report: Report = (reason, offset) => {
    isSound = false;
    reportFault(reason, offset);
  };
  if (form.kind !== "list" || wordOf(form.items[0]) !== "pattern") {
    report(`expected (pattern …), found ${describeForm(form)}`, form.offset);
    return undefined;
  }
  const name = nameOf(form.items[1]);
  if (name === undefined) return expected("the pattern's name", form, 1, report);
  const { events, blockers } = readClauses(form, { places, report });
  // A condition that was refused may have bound a variable, whose uses would now look like further faults.
  if (!isSound) return undefined;
  const arranger = new Arranger(events, { places, report });
  const pattern: StagedPattern = {
    ...plainHeader(name),
    kind: "staged",
    steps: arranger.stages(),
    unless: blockers.map((blocker) => arranger.unless(blocker)),
    temporal: [],
    advanceInPlace: false,
  };
  return isSound ? places.mark(pattern, form.items[1]!.offset) : undefined;
}

function readClauses(pattern: List, notes: Notes): { events: EventClause[]; blockers: UnlessClause[] } {
  const events: (EventClause | undefined)[] = [];
  const blockers: (UnlessClause | undefined)[] = [];
  for (const form of pattern.items.slice(2)) {
    const keyword = form.kind === "list" ? wordOf(form.items[0]) : undefined;
    if (form.kind === "list" && keyword === "event") events.push(readEvent(form, notes));
    else if (form.kind === "list" && keyword === "unless-event") blockers.push(readUnlessEvent(form, notes));
    else notes.report(`expected (event …) or (unless-event …), found ${describeForm(form)}`, form.offset);
  }
  return { events: events.filter((event) => !!event), blockers: blockers.filter((blocker) => !!blocker) };
}
