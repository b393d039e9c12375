import {
  type DataSource,
  formatValue,
  type Interval,
  isRef,
  type Match,
  type Stage,
  stagedPatternsIn,
  stagesOf,
} from "@siftline/core";
import type { Input } from "../input/load.ts";
import { timelineOf } from "../sifting/order.ts";
import { columns, formatBindings, formatInterval, formatValues } from "./format.ts";

/** Each story with its cast and its events in order, then a count for each pattern. */
export function* storyLines(matches: readonly Match[], graph: DataSource, input: Input): Generator<string> {
  const stages = new Map(input.patterns.map((pattern) => [pattern.name, stagedPatternsIn(pattern).flatMap(stagesOf)]));
  const counts = new Map(input.patterns.filter((pattern) => !pattern.private).map(({ name }) => [name, 0]));
  for (const match of matches) {
    counts.set(match.pattern, (counts.get(match.pattern) ?? 0) + 1);
    const cast = Object.entries(match.bindings).filter(([variable]) => !Object.hasOwn(match.intervals, variable));
    yield cast.length === 0 ? match.pattern : `${match.pattern}: ${formatBindings(cast)}`;
    yield* columns(
      timelineOf(match).map(([anchor, interval]) => {
        const node = match.bindings[anchor]!;
        const stage = stages.get(match.pattern)?.find((candidate) => candidate.anchor === anchor);
        const details = stage !== undefined && isRef(node) ? describe(node.node, stage, interval, graph) : "";
        return [formatInterval(interval, input.dated), anchor, formatValue(node), details];
      }),
    );
    yield "";
  }
  yield `${matches.length} ${matches.length === 1 ? "story" : "stories"}`;
  yield* columns(
    Array.from(counts, ([name, count]) => [name, String(count), count === 0 ? "(`siftline why` says why)" : ""]),
  );
}

/** The fields of an event that its stage looks at. */
function describe(node: string, stage: Stage, { start, order = 0 }: Interval, graph: DataSource): string {
  const own = stage.clauses.filter(({ source }) => "variable" in source && source.variable === stage.anchor);
  return [...new Set(own.map(({ label }) => label))]
    .flatMap((label) => {
      const edges = graph.edgesAt(node, label, start).filter((edge) => edge.start < start || edge.order <= order);
      return edges.length === 0 ? [] : `${label}: ${formatValues(edges.map(({ value }) => value))}`;
    })
    .join("; ");
}
