import type { Occurrence } from "../match/occurrence.ts";
import { sameMoment } from "../model/moment.ts";
import { escapeControls, formatValue, isRef, type Value } from "../model/value.ts";
import type { Program } from "../plan/program.ts";
import type { Shape } from "../plan/shape.ts";
import { eventsOf, triggersOf } from "./events.ts";
import type { Hearing, Wording } from "./inquiry.ts";
import type { Suspect } from "./trial.ts";

/** Such as `harm e2 at 3`. The first word is the event's `type`, or else the text or the label of its trigger. */
export function eventName({ snapshot: { graph }, wording }: Hearing, shape: Shape, suspect: Suspect): string {
  const { source, start, order } = suspect;
  const { label } = shape.trigger;
  const types = label === "type" ? [] : graph.edgesAt(source, "type", start).filter((e) => sameMoment(e, suspect));
  const [type = label] = [types, triggersOf(graph, shape, suspect)].flatMap((edges) =>
    edges.flatMap(({ value }) => (typeof value === "string" ? [value] : [])).sort(),
  );
  return `${escapeControls(type)} ${escapeControls(source)} at ${formatTime(wording, start, order)}`;
}

/** A match by its first and last events, such as `ask e1 at 1 to answer e2 at 3`. */
export function matchName(hearing: Hearing, program: Program, match: Occurrence): string {
  const events = eventsOf(program, match);
  const ends = [events[0]!, events.at(-1)!].map((event) => eventName(hearing, event.shape, event));
  return [...new Set(ends)].join(" to ");
}

/** Every time in a message is written here. */
export function formatTime({ formatTime: write = String }: Wording, time: number, order = 0): string {
  return order === 0 ? write(time) : `${write(time)}#${order}`;
}

/** A difference of two times, without the noise of its rounding. */
export function formatSpan({ formatDuration = String }: Wording, span: number): string {
  return formatDuration(Number.isInteger(span) ? span : Number(span.toPrecision(15)));
}

/** A node keeps its own name beside its display name, since clauses and `given` use that one. */
export function valueName({ nameOf }: Wording, value: Value): string {
  const name = isRef(value) ? nameOf?.(value.node) : undefined;
  return name === undefined ? formatValue(value) : `${escapeControls(name)} (${formatValue(value)})`;
}

export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}
