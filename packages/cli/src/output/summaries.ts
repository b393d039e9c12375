import { formatValue, type Literal } from "@siftline/core";
import type { FieldSummary, LogSummary, TimeSpan } from "@siftline/logs";
import { columns, counted, formatDuration, formatTime } from "./format.ts";

const VALUES_SHOWN = 5;
const VALUE_LENGTH = 40;

/** For each log its size and time span, then a table of its fields. */
export function* summaryLines(summaries: readonly LogSummary[]): Generator<string> {
  for (const [index, { file, format, rows, facts, fields, span }] of summaries.entries()) {
    if (index > 0) yield "";
    yield `${file}: ${format}, ${counted(rows, "row")}${facts > 0 ? `, ${counted(facts, "fact")}` : ""}`;
    if (span !== undefined) yield spanLine(span);
    if (fields.length > 0) yield* columns([["field", "kind", "rows", "distinct", "commonest"], ...fields.map(cellsOf)]);
  }
}

function spanLine({ field, first, last, dated }: TimeSpan): string {
  const origin = field === undefined ? "the row number" : `the field ${formatValue(field)}`;
  const length = dated ? ` (${formatDuration(last - first)})` : "";
  return `time: ${formatTime(first, dated)} to ${formatTime(last, dated)}${length}, from ${origin}`;
}

function cellsOf({ name, kinds, rows, distinct, commonest, exact }: FieldSummary): string[] {
  const atLeast = exact ? "" : "+";
  const values = commonest.slice(0, VALUES_SHOWN).map(({ value, count }) => `${brief(value)} ×${count}${atLeast}`);
  if (distinct > values.length) values.push("…");
  return [name, kinds.join(", "), String(rows), `${distinct}${atLeast}`, values.join(", ")];
}

function brief(value: Literal): string {
  const isLong = typeof value === "string" && value.length > VALUE_LENGTH;
  return formatValue(isLong ? `${value.slice(0, VALUE_LENGTH)}…` : value);
}
