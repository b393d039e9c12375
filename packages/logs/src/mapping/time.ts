const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const DATE = /(\d{4})[-/](\d\d?)[-/](\d\d?)/;
const CLOCK = /(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?/;
const ZONE = /(?:Z|UTC|GMT)?(?:([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?/;
const ISO_DATE = new RegExp(`^${DATE.source}(?:[T ]${CLOCK.source} ?${ZONE.source})?$`, "i");

/** The number that a decimal text spells, unless it is an integer too long to keep exactly. */
export function parseNumber(text: string): number | undefined {
  if (!DECIMAL.test(text)) return undefined;
  const number = Number(text);
  const isExact = /^[+-]?\d+$/.test(text) ? Number.isSafeInteger(number) : Number.isFinite(number);
  return isExact ? number : undefined;
}

/** A number, or an ISO 8601 date as epoch milliseconds. A date with no zone is in UTC. */
export function parseTime(text: string): number | undefined {
  return parseNumber(text.trim()) ?? parseDate(text);
}

// Date.parse would use the machine's zone, guess at other spellings and take 30 February for a day in March.
export function parseDate(text: string): number | undefined {
  const parts = ISO_DATE.exec(text.trim());
  if (parts === null) return undefined;
  const part = (index: number): number => Number(parts[index] ?? 0);
  const [year, month, day, hour, minute, second] = [part(1), part(2) - 1, part(3), part(4), part(5), part(6)];
  const date = new Date(0);
  date.setUTCFullYear(year, month, day);
  if (date.getUTCMonth() !== month || hour > 23 || minute > 59 || second > 59) return undefined;
  const offset = (parts[8] === "-" ? -1 : 1) * (part(9) * 60 + part(10));
  return date.setUTCHours(hour, minute - offset, second) + Number(`0.${parts[7] ?? 0}e3`);
}
