import type { Literal } from "@siftline/core";
import { LogError, type LogPlace, quoted } from "../../text/errors.ts";
import type { Row } from "../row.ts";

export const MAX_DEPTH = 32;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** The row that one JSON object holds. `expected` starts the message if it is anything else. */
export function rowOf(json: string, place: Row["place"], expected: string): Row {
  if (json.startsWith("[")) throw new LogError(place, `${expected}, not a list`);
  let parsed: unknown;
  try {
    parsed = JSON.parse(json);
  } catch (error) {
    throw new LogError(place, `${expected}: ${(error as SyntaxError).message}`);
  }
  if (typeof parsed !== "object" || parsed === null) throw new LogError(place, `${expected}, not ${quoted(json)}`);
  const exact = /\d{16}/.test(json) ? JSON.parse(json.replace(STRING_OR_NUMBER, quoteLongInteger)) : parsed;
  return { place, fields: flatten(exact, place) };
}

// As doubles, two long ids could round to the same number and become one.
function quoteLongInteger(token: string): string {
  return /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
}

function flatten(record: object, place: LogPlace): Row["fields"] {
  const fields = new Map<string, Literal[]>();

  function visit(label: string, value: unknown, depth: number): void {
    if (depth > MAX_DEPTH) throw new LogError(place, `${quoted(label)} is nested more than ${MAX_DEPTH} deep`);
    if (Array.isArray(value)) {
      for (const item of value) visit(label, item, depth + 1);
    } else if (typeof value === "object" && value !== null) {
      for (const [key, inner] of Object.entries(value)) visit(`${label}.${key}`, inner, depth + 1);
    } else if (value === Infinity || value === -Infinity) {
      throw new LogError(place, `${quoted(label)} holds a number that is too large`);
    } else {
      const values = fields.get(label) ?? [];
      if (value !== null && value !== "") values.push(value as Literal);
      fields.set(label, values);
    }
  }

  for (const [label, value] of Object.entries(record)) visit(label, value, 0);
  return fields;
}
