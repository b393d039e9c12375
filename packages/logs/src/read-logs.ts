import type { EdgeInput } from "@siftline/core";
import { readJsonLines } from "./formats/json-lines.ts";
import { edgesOf } from "./mapping/edges.ts";
import { EventMapper, type LogEvent } from "./mapping/events.ts";
import type { LogOptions } from "./mapping/options.ts";
import { LogError, located, type Place, quoted } from "./text/errors.ts";
import type { Source } from "./text/source.ts";

/** What some logs hold. */
export interface Log {
  /** In the order of the rows, which need not be that of their times. */
  readonly edges: readonly EdgeInput[];
  /** Every time was written as a date, so times are epoch milliseconds. */
  readonly dated: boolean;
}

/**
 * Reads JSON Lines logs as one history. Each row is an event: a node with an edge for each field, all at the row's
 * time. Rows are numbered from 1, on through all the logs. A bad row is a `LogError` that names its file and line.
 */
export async function readLogs(sources: readonly Source[], options: LogOptions = {}): Promise<Log> {
  const events: LogEvent[] = [];
  for (const source of sources) {
    let mapper: EventMapper | undefined;
    for await (const row of readJsonLines(source)) {
      mapper ??= new EventMapper(row, options);
      events.push(mapper.map(row, events.length + 1));
    }
    if (mapper === undefined) options.onNote?.(located({ file: source.name }, "the log has no rows"));
  }
  const { end } = options;
  if (end !== undefined && events.length > 0 && !events.some(({ fields }) => fields.has(end))) {
    const file = sources.map(({ name }) => name).join(", ");
    throw new LogError({ file }, `no row has the field ${quoted(end)} to take the end from`);
  }
  for (const note of [repeatedId(events), mixedTimes(events)]) if (note !== undefined) options.onNote?.(note);
  const dated = events.length > 0 && events.every((event) => event.dated);
  return { edges: edgesOf(events, new Set(options.refs)), dated };
}

function repeatedId(events: readonly LogEvent[]): string | undefined {
  const seen = new Map<string, Place>();
  for (const { id, place } of events) {
    if (id === undefined) continue;
    const first = seen.get(id);
    if (first !== undefined) {
      return located(place, `${first.file}:${first.line} has the id ${quoted(id)} too; rows with one id are one node`);
    }
    seen.set(id, place);
  }
  return undefined;
}

function mixedTimes(events: readonly LogEvent[]): string | undefined {
  const odd = events.find(({ dated }) => dated !== events[0]?.dated);
  return (
    odd && located(odd.place, "some times are dates and some are numbers; the numbers count as epoch milliseconds")
  );
}
