import { type Interval, type Match, SiftError } from "@siftline/core";
import { type Cast, castsAgree, playersOf } from "./cast.ts";

/** Two patterns, of which one begins something and the other ends it: a plant and its payoff, or a thread. */
export interface SpanRule {
  readonly opens: string;
  readonly closes: string;
  /** The variables on which the two must agree. By default, the roles that both casts have. */
  readonly sharing?: readonly string[] | undefined;
}

type Moment = readonly [start: number, order: number];

/** A match that opens or closes under a rule. Spans are derived from marks, so taking one away undoes all it did. */
export interface Mark {
  /** The rule's place in its list. */
  readonly rule: number;
  readonly closes: boolean;
  readonly cast: Cast;
  /** The match's last moment. */
  readonly at: Moment;
}

export interface Span {
  readonly rule: number;
  readonly cast: Cast;
  readonly opened: Moment;
  closed?: Moment;
}

/** The marks that a match makes. `names` are those that it goes by: a choice's match has two. */
export function marksOf(rules: readonly SpanRule[], names: readonly string[], match: Match): Mark[] {
  return rules.flatMap(({ opens, closes, sharing }, rule) =>
    [closes, opens].flatMap((name, side) => {
      if (!names.includes(name)) return [];
      const unbound = sharing?.find((variable) => !Object.hasOwn(match.bindings, variable));
      if (unbound !== undefined) {
        const [variable, pattern] = [JSON.stringify(unbound), JSON.stringify(name)];
        throw new SiftError(
          "invalid-argument",
          `sharing names ${variable}, which the pattern ${pattern} does not bind`,
        );
      }
      const at = Object.values(match.intervals).map(momentOf).sort(compareMoments).at(-1)!;
      return { rule, closes: side === 0, cast: playersOf(match, sharing), at };
    }),
  );
}

/**
 * The spans, in the order of their opening. A cast has one open span for each rule, however often it is opened, and a
 * close ends those of its cast that opened strictly earlier. The order in which the marks arrived plays no part.
 */
export function spansOf(marks: readonly Mark[]): Span[] {
  const spans: Span[] = [];
  const open = new Map<string, Span>();
  for (const mark of marks.toSorted(compareMarks)) {
    const { rule, cast, at } = mark;
    if (mark.closes) {
      for (const [key, span] of open) {
        if (span.rule !== rule || !castsAgree(span.cast, cast)) continue;
        span.closed = at;
        open.delete(key);
      }
    } else if (!open.has(keyOf(mark))) {
      const span = { rule, cast, opened: at };
      open.set(keyOf(mark), span);
      spans.push(span);
    }
  }
  return spans;
}

/**
 * The pairs that break "last opened, first closed", the nesting rule of the MICE quotient (Orson Scott Card; Mary
 * Robinette Kowal): the outer span closed while one that opened inside it was still open. Ties break nothing.
 */
export function crossingsOf(spans: readonly Span[]): (readonly [outer: Span, inner: Span])[] {
  const crossings: [Span, Span][] = [];
  for (const [i, outer] of spans.entries()) {
    if (outer.closed === undefined) continue;
    for (let j = i + 1; j < spans.length && compareMoments(spans[j]!.opened, outer.closed) < 0; j++) {
      const inner = spans[j]!;
      const outlasts = inner.closed === undefined || compareMoments(inner.closed, outer.closed) > 0;
      if (outlasts && compareMoments(inner.opened, outer.opened) > 0) crossings.push([outer, inner]);
    }
  }
  return crossings;
}

function keyOf({ rule, cast }: Mark): string {
  return JSON.stringify([rule, cast]);
}

function momentOf({ start, order = 0 }: Interval): Moment {
  return [start, order];
}

function compareMoments(a: Moment, b: Moment): number {
  return a[0] - b[0] || a[1] - b[1];
}

function compareMarks(a: Mark, b: Mark): number {
  return compareMoments(a.at, b.at) || Number(b.closes) - Number(a.closes) || (keyOf(a) < keyOf(b) ? -1 : 1);
}
