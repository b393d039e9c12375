import { openLog } from "../formats/open.ts";
import type { Row } from "../formats/row.ts";
import { EventMapper } from "../mapping/events.ts";
import type { LogOptions } from "../options.ts";
import type { LogSummary, TimeSpan } from "../results.ts";
import { LogError, located } from "../text/errors.ts";
import type { LogSource } from "../text/source.ts";
import { Extremes } from "./extremes.ts";
import { FieldTally } from "./field-tally.ts";

const KEPT_FIELDS = 1000;

/** Says what a log holds, keeping none of its rows. What would stop `readLogs` for want of an option is only a note. */
export async function inspectLog(source: LogSource, options: LogOptions = {}): Promise<LogSummary> {
  const log = await openLog(source, options);
  const [mapper, extremes] = [new EventMapper(log, options), new Extremes(options.zone)];
  const tallies = new Map<string, FieldTally>();
  let [rows, facts, hasMoreFields] = [0, 0, false];

  function count(row: Row): void {
    for (const field of row.fields.keys()) {
      if (!tallies.has(field) && tallies.size < KEPT_FIELDS) tallies.set(field, new FieldTally(field, log.conventions));
      const tally = tallies.get(field);
      if (tally === undefined) hasMoreFields = true;
      else tally.add(mapper.columns.values(row, field), mapper.columns.meaning(field).isRef);
    }
  }

  for await (const entry of log.entries) {
    if ("fields" in entry) {
      if (!hasMoreFields) mapper.learn(entry);
      count(entry);
      rows++;
      extremes.add(entry, rows, mapper.timeField === undefined ? rows : mapper.writtenTime(entry));
    } else if ("label" in entry) facts++;
  }
  if (hasMoreFields) options.onNote?.(located({ file: log.name }, `only the first ${KEPT_FIELDS} fields are shown`));
  for (const [, { message }] of log.conventions.doubts()) options.onNote?.(message);
  const fields = Array.from(tallies.values(), (tally) => tally.summary());
  const span = rows === 0 ? undefined : spanOf(extremes, mapper, options);
  return { file: log.name, format: log.format.name, rows, facts, fields, span };
}

function spanOf(extremes: Extremes, mapper: EventMapper, { onNote }: LogOptions): TimeSpan | undefined {
  try {
    const timings = extremes.rows.map(([row, rowNumber]) => mapper.timing(row, rowNumber));
    const starts = timings.map(({ start }) => start);
    const dated = timings.every(({ dated }) => dated);
    return { field: mapper.timeField, first: Math.min(...starts), last: Math.max(...starts), dated };
  } catch (error) {
    if (!(error instanceof LogError)) throw error;
    onNote?.(error.message);
    return undefined;
  }
}
