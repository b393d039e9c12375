import { type EdgeInput, ref } from "@siftline/core";
import type { LogEvent } from "./events.ts";

/** An edge for each value of each field. An event with no id is named after its place in `events`. */
export function edgesOf(events: readonly LogEvent[], refs: ReadonlySet<string>): EdgeInput[] {
  const taken = namesLikeGenerated(events, refs);
  const edges: EdgeInput[] = [];
  for (const [index, { id, fields, start, end, order }] of events.entries()) {
    const source = id ?? unusedName(index + 1, taken);
    for (const [label, values] of fields) {
      for (const value of values) {
        edges.push({ source, label, value: refs.has(label) ? ref(String(value)) : value, start, end, order });
      }
    }
  }
  return edges;
}

const PREFIX = "row#";

function unusedName(rowNumber: number, taken: ReadonlySet<unknown>): string {
  let name = `${PREFIX}${rowNumber}`;
  while (taken.has(name)) name += "'";
  return name;
}

function namesLikeGenerated(events: readonly LogEvent[], refs: ReadonlySet<string>): Set<unknown> {
  const names = new Set<unknown>();
  for (const { id, fields } of events) {
    if (id?.startsWith(PREFIX)) names.add(id);
    for (const label of refs) {
      for (const value of fields.get(label) ?? []) if (String(value).startsWith(PREFIX)) names.add(value);
    }
  }
  return names;
}
