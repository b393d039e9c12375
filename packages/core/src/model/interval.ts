/** When something happened. With no `end` it goes on; `order` sequences the events of one time and defaults to 0. */
export interface Interval {
  readonly start: number;
  readonly end?: number | undefined;
  readonly order?: number | undefined;
}

/** The thirteen relations of James F. Allen's interval algebra (1983). */
export const ALLEN_RELATIONS = [
  "before",
  "meets",
  "overlaps",
  "finished_by",
  "contains",
  "starts",
  "equals",
  "started_by",
  "during",
  "finishes",
  "overlapped_by",
  "met_by",
  "after",
] as const;
/** How one interval lies against another, as `temporal` names it. */
export type AllenRelation = (typeof ALLEN_RELATIONS)[number];

/** The one relation that `a` has to `b`. An interval with no end counts as the instant of its start. */
export function allenRelation(a: Interval, b: Interval): AllenRelation {
  if (b.start < a.start) return inverse(allenRelation(b, a));
  const aEnd = a.end ?? a.start;
  const bEnd = b.end ?? b.start;
  if (a.start === b.start) return aEnd === bEnd ? "equals" : aEnd < bEnd ? "starts" : "started_by";
  if (aEnd < b.start) return "before";
  if (aEnd === b.start) return "meets";
  if (aEnd < bEnd) return "overlaps";
  return aEnd === bEnd ? "finished_by" : "contains";
}

/** The distance that `gap` constrains: between the intervals, of their overlap, or between their starts or ends. */
export function allenGap(a: Interval, b: Interval): number {
  if (b.start < a.start) return allenGap(b, a);
  const aEnd = a.end ?? a.start;
  const bEnd = b.end ?? b.start;
  if (a.start === b.start) return Math.abs(aEnd - bEnd);
  if (aEnd <= b.start) return b.start - aEnd;
  return aEnd < bEnd ? aEnd - b.start : b.start - a.start;
}

// The list is symmetric about `equals`.
export function inverse(relation: AllenRelation): AllenRelation {
  return ALLEN_RELATIONS[ALLEN_RELATIONS.length - 1 - ALLEN_RELATIONS.indexOf(relation)]!;
}
