import { type AllenRelation, inverse } from "../model/interval.ts";
import { membersOf, type StagedPattern, stagesOf, type Temporal } from "../pattern/pattern.ts";
import { formatName } from "../pattern/print.ts";
import { conflictAmong, type Difference } from "./differences.ts";
import type { Warn } from "./sites.ts";

/** The points of a stage's interval. With no end, the two coincide. */
interface Span {
  readonly start: number;
  readonly end: number;
}

/** Two points, the earlier first. */
type Pair = readonly [number, number];

/** What a relation says of the points, and the two whose distance is its gap. */
interface Meaning {
  readonly rising: readonly Pair[];
  readonly equal: readonly Pair[];
  readonly gap: Pair;
}

/** A difference, and what demands it: a temporal constraint by its index, or something else in words. */
interface Demand extends Difference {
  readonly reason: number | string | undefined;
}

/** Warns if no starts and ends can satisfy the temporal constraints, the order of the stages and the deadline. */
export function checkTiming(pattern: StagedPattern, warn: Warn): void {
  if (pattern.temporal.length === 0) return;
  const spans = new Map(stagesOf(pattern).map(({ anchor }, i) => [anchor, { start: 2 * i, end: 2 * i + 1 }]));
  const demands = [
    ...Array.from(spans.values(), ({ start, end }) => atLeast([start, end], 0, undefined)),
    ...demandsOfSteps(pattern, spans),
    ...pattern.temporal.flatMap((temporal, index) => demandsOfTemporal(temporal, index, spans)),
  ];
  const reasons = [...new Set(conflictAmong(demands, 2 * spans.size).map(({ reason }) => reason))];
  const [last, ...earlier] = reasons.filter((reason) => typeof reason === "number").sort((a, b) => b - a);
  if (last === undefined) return;
  const quote = (index: number): string => describeTemporal(pattern.temporal[index]!);
  const others = [...earlier.reverse().map(quote), ...reasons.filter((reason) => typeof reason === "string").sort()];
  const fault = others.length === 0 ? "cannot have such a gap" : `contradicts ${others.join(" and ")}`;
  warn("never-matches", ["temporal", last], `it can never match: ${quote(last)} ${fault}`);
}

function* demandsOfSteps({ steps, deadline }: StagedPattern, spans: ReadonlyMap<string, Span>): Generator<Demand> {
  const starts = steps.map((step) => membersOf(step).map(({ anchor }) => spans.get(anchor)!.start));
  const pairs = (from: number[], to: number[]): Pair[] => from.flatMap((a) => to.map((b): Pair => [a, b]));
  // A later stage may have the same start, with a greater `order`.
  for (let step = 1; step < starts.length; step++) {
    for (const pair of pairs(starts[step - 1]!, starts[step]!)) yield atLeast(pair, 0, "the order of the stages");
  }
  if (deadline === undefined) return;
  for (const pair of pairs(starts[0]!, starts.at(-1)!)) yield atMost(pair, deadline, `\`deadline ${deadline}\``);
}

function demandsOfTemporal(temporal: Temporal, index: number, spans: ReadonlyMap<string, Span>): Demand[] {
  const { rising, equal, gap } = meaningOf(temporal.relation, spans.get(temporal.left)!, spans.get(temporal.right)!);
  const { low, high } = temporal.gap ?? {};
  return [
    ...rising.map((pair) => ({ ...atLeast(pair, 0, index), strict: true })),
    ...equal.flatMap((pair) => [atLeast(pair, 0, index), atMost(pair, 0, index)]),
    ...(low === undefined ? [] : [atLeast(gap, low, index)]),
    ...(high === undefined ? [] : [atMost(gap, high, index)]),
  ];
}

function meaningOf(relation: AllenRelation, a: Span, b: Span): Meaning {
  const starts: Pair = [a.start, b.start];
  const ends: Pair = [a.end, b.end];
  const between: Pair = [a.end, b.start];
  const overlap: Pair = [b.start, a.end];
  switch (relation) {
    case "before":
      return { rising: [between], equal: [], gap: between };
    case "meets":
      return { rising: [starts], equal: [between], gap: between };
    case "overlaps":
      return { rising: [starts, overlap, ends], equal: [], gap: overlap };
    case "finished_by":
      return { rising: [starts, overlap], equal: [ends], gap: starts };
    case "contains":
      return { rising: [starts, [b.end, a.end]], equal: [], gap: starts };
    case "starts":
      return { rising: [ends], equal: [starts], gap: ends };
    case "equals":
      return { rising: [], equal: [starts, ends], gap: ends };
    default:
      return meaningOf(inverse(relation), b, a);
  }
}

function atMost([from, to]: Pair, most: number, reason: Demand["reason"]): Demand {
  return { from, to, most, strict: false, reason };
}

function atLeast([from, to]: Pair, least: number, reason: Demand["reason"]): Demand {
  return atMost([to, from], -least, reason);
}

function describeTemporal({ left, relation, right, gap }: Temporal): string {
  const bounds = gap === undefined ? "" : ` gap ${gap.low ?? ""}..${gap.high ?? ""}`;
  return `\`${formatName(left)} ${relation} ${formatName(right)}${bounds}\``;
}
