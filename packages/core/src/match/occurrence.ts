import { type Moment, sortMoments } from "../model/moment.ts";
import { sortValues } from "../model/value.ts";
import type { Reader, Slots } from "../plan/goal.ts";

/** By the stages' indexes, with gaps for stages that are yet to come. */
export type Parts = readonly (Occurrence | undefined)[];

const NO_PARTS: Parts = [];

/** Something that was found: one occurrence of a shape, or a match made of several. Its own moment is its first. */
export class Occurrence implements Moment {
  readonly last: Moment;

  constructor(
    readonly start: number,
    readonly order: number,
    readonly end: number | undefined,
    /** A shape's columns, or a pattern's variables. */
    readonly values: Readonly<Slots>,
    /** Reads the graph at this moment, for the conditions that its shape leaves over. */
    readonly reader: Reader | undefined,
    readonly parts: Parts = NO_PARTS,
    last?: Moment,
  ) {
    this.last = last ?? this;
  }
}

/** A match of these parts, of which there is at least one. */
export function assemble(parts: Parts, values: Readonly<Slots>): Occurrence {
  let first: Moment | undefined;
  let last: Moment | undefined;
  for (const part of parts) {
    if (part === undefined) continue;
    if (first === undefined || sortMoments(part, first) < 0) first = part;
    if (last === undefined || sortMoments(part.last, last) > 0) last = part.last;
  }
  return new Occurrence(first!.start, first!.order, undefined, values, undefined, parts, last);
}

/** Orders matches of one pattern by completion, then by their stages' moments and their values; 0 for the same match. */
export function sortMatches(a: Occurrence, b: Occurrence): number {
  return sortMoments(a.last, b.last) || sortParts(a.parts, b.parts, sortMoments) || sortSlots(a.values, b.values);
}

/** Orders the tellings of one match, whose triggers differ only in their ends. */
export function sortEnds(a: Occurrence, b: Occurrence): number {
  return sortParts(a.parts, b.parts, ({ end: left = Infinity }, { end: right = Infinity }) =>
    left === right ? 0 : left - right,
  );
}

export function sortTellings(a: Occurrence, b: Occurrence): number {
  return sortMatches(a, b) || sortEnds(a, b);
}

/** Orders occurrences of one shape at one moment. */
export function sortRows(a: Occurrence, b: Occurrence): number {
  return sortSlots(a.values, b.values) || sortValues(a.end, b.end);
}

export function sortSlots(a: Readonly<Slots>, b: Readonly<Slots>): number {
  let order = 0;
  for (let i = 0; i < a.length && order === 0; i++) order = sortValues(a[i], b[i]);
  return order;
}

function sortParts(a: Parts, b: Parts, sort: (a: Occurrence, b: Occurrence) => number): number {
  let order = 0;
  for (let i = 0; i < a.length && order === 0; i++) {
    const left = a[i];
    const right = b[i];
    if (left === right) continue;
    if (left === undefined || right === undefined) return left === undefined ? 1 : -1;
    order = sort(left, right) || sortParts(left.parts, right.parts, sort);
  }
  return order;
}

/** Sorts matches in place and keeps each once: where several triggers fit, with those that end first. */
export function distinct(matches: Occurrence[]): Occurrence[] {
  if (matches.length < 2) return matches;
  matches.sort(sortTellings);
  return matches.filter((match, i) => i === 0 || sortMatches(matches[i - 1]!, match) !== 0);
}
