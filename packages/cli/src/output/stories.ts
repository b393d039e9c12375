import type { DataSource, Interval, Match, NodeRef } from "@siftline/core";
import type { Display } from "../input/display.ts";
import type { Input } from "../input/load.ts";
import { anchorOf, type Role, rolesByOutcome } from "../patterns/composition.ts";
import { timelineOf } from "../sifting/order.ts";
import { columns, counted, formatInterval, formatNamed, formatValues, headline } from "./format.ts";
import { reasonsOf, type Story, sentenceOf } from "./telling.ts";

/** Each story to be shown, with its cast and its events in order, then counts of all that were found. */
export function* storyLines(
  shown: readonly Story[],
  found: readonly Match[],
  graph: DataSource,
  input: Input,
): Generator<string> {
  const roles = rolesByOutcome(input.file.patterns);
  const counts = new Map(Array.from(roles.keys(), (name) => [name, 0]));
  for (const { pattern } of found) counts.set(pattern, counts.get(pattern)! + 1);
  for (const match of shown) {
    yield* linesOfStory(match, roles.get(match.pattern)!, graph, input);
    yield "";
  }
  yield (shown.length < found.length ? `${shown.length} of ` : "") + counted(found.length, "story", "stories");
  yield* columns(
    Array.from(counts, ([name, count]) => [name, String(count), count === 0 ? "(`siftline why` says why)" : ""]),
  );
}

export function linesOfStory(match: Story, roles: readonly Role[], graph: DataSource, display: Display): string[] {
  const anchors = new Set<string>();
  const rows = timelineOf(match).map(([name, interval]) => {
    const candidates = roles.filter((role) => role.interval === name && Object.hasOwn(match.bindings, anchorOf(role)));
    const anchor = anchorOf(candidates[0]!);
    const event = match.bindings[anchor] as NodeRef;
    anchors.add(anchor);
    const fields = describe(event, candidates, interval, graph, display);
    return [formatInterval(interval, display.dated), name, formatNamed(event, display), fields];
  });
  const cast = Object.entries(match.bindings).filter(([variable]) => !anchors.has(variable));
  const title = match.count === undefined ? match.pattern : `${match.pattern} (${counted(match.count, "time")})`;
  return [headline(title, cast, display), ...remarksOn(match, display), ...columns(rows)];
}

/** A story's sentence and its score, if it has them. */
function remarksOn(story: Story, display: Display): string[] {
  const sentence = sentenceOf(story, display);
  const lines = sentence === undefined ? [] : [`  ${sentence}`];
  if (story.score === undefined) return lines;
  return [...lines, `  score ${Number(story.score.toPrecision(3))}: ${reasonsOf(story) || "nothing sets it apart"}`];
}

/** The fields of an event that its stage looks at. */
function describe(
  { node }: NodeRef,
  roles: readonly Role[],
  { start, order = 0 }: Interval,
  graph: DataSource,
  display: Display,
): string {
  const own = roles.flatMap(({ stage }) =>
    stage.clauses.filter(({ source }) => "variable" in source && source.variable === stage.anchor),
  );
  return [...new Set(own.map(({ label }) => label))]
    .flatMap((label) => {
      const edges = graph.edgesAt(node, label, start).filter((edge) => edge.start < start || edge.order <= order);
      return edges.length === 0
        ? []
        : `${label}: ${formatValues(
            edges.map(({ value }) => value),
            display,
          )}`;
    })
    .join("; ");
}
