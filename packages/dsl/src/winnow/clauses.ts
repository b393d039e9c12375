import { PATTERN_LIMITS, type UnlessWindow } from "@siftline/core";
import { type Body, type Notes, readBody } from "./body.ts";
import { describeForm, expected, type List, variableOf, wordOf } from "./forms.ts";

/** The anchor of an `unless-event` with no `?e`. No Winnow variable has a space, so it joins with none. */
const UNNAMED_EVENT = "unless event";

/** An `event` or `unless-event` clause as it was written. */
export interface EventClause extends Body {
  readonly anchor: string;
  readonly offset: number;
}

export interface UnlessClause extends EventClause {
  readonly between?: UnlessWindow;
}

/** `(event ?e where BODY)` */
export function readEvent(list: List, notes: Notes): EventClause | undefined {
  const anchor = variableOf(list.items[1]);
  if (anchor === undefined) return expected("the event's ?variable", list, 1, notes.report);
  return readWhere(list, 2, anchor, notes);
}

/** `(unless-event [?e] [between ?a ?b] where BODY)`. */
export function readUnlessEvent(list: List, notes: Notes): UnlessClause | undefined {
  const anchor = variableOf(list.items[1]);
  const at = anchor === undefined ? 1 : 2;
  if (wordOf(list.items[at]) !== "between") return readWhere(list, at, anchor ?? UNNAMED_EVENT, notes);
  const [from, to] = [variableOf(list.items[at + 1]), variableOf(list.items[at + 2])];
  if (from === undefined || to === undefined) {
    return expected("two events' ?variables after between", list, at + (from === undefined ? 1 : 2), notes.report);
  }
  const clause = readWhere(list, at + 3, anchor ?? UNNAMED_EVENT, notes);
  const fields = { from: list.items[at + 1]!.offset, to: list.items[at + 2]!.offset };
  return clause && { ...clause, between: notes.places.mark({ kind: "between", from, to }, fields.from, fields) };
}

function readWhere(list: List, at: number, anchor: string, notes: Notes): EventClause | undefined {
  if (wordOf(list.items[at]) !== "where") return expected("where", list, at, notes.report);
  const body = readBody(list, at + 1, anchor, notes);
  const size = body.clauses.length + body.rules.length;
  // Checked here as well as by `definePattern`, since ordering a body takes quadratic time.
  if (size <= PATTERN_LIMITS.blockSize) return { ...body, anchor, offset: list.offset };
  notes.report(`${describeForm(list)} has ${size} conditions; the limit is ${PATTERN_LIMITS.blockSize}`, list.offset);
  return undefined;
}
