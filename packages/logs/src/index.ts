export type { LogOptions, Progress } from "./mapping/options.ts";
export { inferRefs } from "./mapping/refs.ts";
export { parseNumber, parseTime } from "./mapping/time.ts";
export { readLogs } from "./read-logs.ts";
export type { Arrival, FieldKind, FieldSummary, Log, LogSummary, TimeSpan } from "./results.ts";
export { LogError, type Place } from "./text/errors.ts";
export { readText } from "./text/lines.ts";
export { fileSource, growingFileSource, type Source } from "./text/source.ts";
