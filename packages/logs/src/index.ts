export type { LogOptions } from "./mapping/options.ts";
export { inferRefs } from "./mapping/refs.ts";
export { parseNumber, parseTime } from "./mapping/time.ts";
export { type Log, readLogs } from "./read-logs.ts";
export { LogError, type Place } from "./text/errors.ts";
export { readText } from "./text/lines.ts";
export { fileSource, type Source } from "./text/source.ts";
