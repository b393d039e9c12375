import type { Literal } from "@siftline/core";
import type { Row } from "../formats/row.ts";
import { LogError, located, type Place, quoted } from "../text/errors.ts";
import type { LogOptions } from "./options.ts";
import { parseDate, parseNumber } from "./time.ts";

/** A row that has been placed in time. */
export interface LogEvent extends Row {
  readonly id: string | undefined;
  readonly start: number;
  readonly end: number | undefined;
  readonly order: number;
  /** Its start was written as a date. */
  readonly dated: boolean;
}

/** The likeliest first, in lower case and without punctuation. */
const TIME_NAMES = `time timestamp timetimestamp ts datetime date tick start starttime starttimestamp eventtime
  createdat t turn step frame year day`.split(/\s+/);

/** Turns the rows of one log into events. The first row settles which field is the time. */
export class EventMapper {
  readonly #options: LogOptions;
  readonly #timeField: string | undefined;
  readonly #firstPlace: Place;

  constructor(first: Row, options: LogOptions) {
    this.#options = options;
    this.#firstPlace = first.place;
    this.#timeField = options.time ?? usualTimeField(first);
    if (options.time !== undefined) return;
    const choice = this.#timeField === undefined ? "the row number" : `the field ${quoted(this.#timeField)}`;
    options.onNote?.(located({ file: first.place.file }, `taking ${choice} as the time; --time FIELD changes that`));
  }

  map(row: Row, rowNumber: number): LogEvent {
    const options = this.#options;
    const cleaned = this.#withoutNulls(row);
    if (![...cleaned.fields.values()].some((values) => values.length > 0)) {
      throw new LogError(row.place, "the row has no field with a value");
    }
    const id = options.id === undefined ? single(cleaned, "id", "id") : required(cleaned, options.id, "id");
    // The time and the order come from the row as written: 0 can be both a time and a spelling of "nobody".
    const time = this.#time(row, rowNumber);
    const start = toTime(time, row, "time");
    const until = options.end === undefined ? undefined : single(cleaned, options.end, "end");
    const end = until === undefined ? undefined : toTime(until, row, "end");
    if (end !== undefined && end < start) {
      const hint = 'if that means "no end", name it with --null';
      throw new LogError(row.place, `the end ${quoted(until!)} is before the start ${quoted(time)}; ${hint}`);
    }
    const dated = typeof time === "string" && parseNumber(time.trim()) === undefined;
    const order = this.#order(row, rowNumber);
    return { place: row.place, fields: cleaned.fields, id: id?.toString(), start, end, order, dated };
  }

  #time(row: Row, rowNumber: number): Literal {
    if (this.#timeField !== undefined) return required(row, this.#timeField, "time");
    const field = usualTimeField(row);
    if (field === undefined) return rowNumber;
    throw new LogError(this.#firstPlace, `the row has no time, though line ${row.place.line} has ${quoted(field)}`);
  }

  #order(row: Row, rowNumber: number): number {
    const field = this.#options.order;
    if (field === undefined) return 0;
    return field === "row" ? rowNumber : toTime(required(row, field, "order"), row, "order");
  }

  #withoutNulls(row: Row): Row {
    const { nulls = [] } = this.#options;
    if (nulls.length === 0) return row;
    const isValue = (value: Literal): boolean =>
      !nulls.some((text) => text === String(value) || (typeof value === "number" && value === parseNumber(text)));
    const fields = new Map(Array.from(row.fields, ([label, values]) => [label, values.filter(isValue)]));
    return { place: row.place, fields };
  }
}

function usualTimeField(row: Row): string | undefined {
  const labels = [...row.fields.keys()];
  const plain = labels.map((label) => label.toLowerCase().replace(/[\s_:@-]/g, ""));
  const name = TIME_NAMES.find((usual) => plain.includes(usual));
  return name === undefined || row.fields.has(name) ? name : labels[plain.indexOf(name)];
}

function single(row: Row, field: string, role: string): Literal | undefined {
  const values = row.fields.get(field) ?? [];
  if (values.length <= 1) return values[0];
  throw new LogError(row.place, `the ${role} must be one value, but ${quoted(field)} has ${values.length}`);
}

function required(row: Row, field: string, role: string): Literal {
  const value = single(row, field, role);
  if (value !== undefined) return value;
  if (row.fields.has(field)) throw new LogError(row.place, `the row has no ${role}: ${quoted(field)} is empty`);
  const others = [...row.fields.keys()].slice(0, 20).map(quoted).join(", ");
  throw new LogError(row.place, `the row has no ${role}: there is no field ${quoted(field)} among ${others}`);
}

function toTime(value: Literal, row: Row, role: string): number {
  if (typeof value === "number") return value;
  const text = String(value).trim();
  const time = parseNumber(text) ?? parseDate(text);
  if (time !== undefined) return time;
  const problem = /^-?\d+$/.test(text)
    ? "has too many digits to keep exactly; use a coarser unit"
    : "is neither a number nor a date such as 2024-03-01 or 2024-03-01T09:30:00Z";
  throw new LogError(row.place, `the ${role} ${quoted(value)} ${problem}`);
}
