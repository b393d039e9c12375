import { formatValue, isRef, type Match, type SiftEvent } from "@siftline/core";

/** A match or a partial match on one line, with its variables in alphabetical order: `p a=@ask1 c=@ann n=2`. */
export function matchLine({ pattern, bindings }: Pick<Match, "pattern" | "bindings">): string {
  const variables = Object.entries(bindings).sort(([a], [b]) => (a < b ? -1 : 1));
  return [pattern, ...variables.map(([name, value]) => `${name}=${isRef(value) ? "@" : ""}${formatValue(value)}`)].join(
    " ",
  );
}

/** An event on one line: `negated p a=@ask1 c=@ann by quit2`. */
export function eventLine(event: SiftEvent): string {
  const line = `${event.type} ${matchLine("match" in event ? event.match : event.partial)}`;
  return event.type === "negated" ? `${line} by ${event.blocker.node}` : line;
}
