import { SiftError } from "@siftline/core";
import { quoted } from "../text/errors.ts";

const HOUR = 3_600_000;
const OFFSET = /^(?:Z|UTC?|GMT)?(?:([+−-])([01]?\d|2[0-3])(?::?([0-5]\d)(?::(\d\d))?)?)?$/i;

/** Hours ahead of UTC: the American names of RFC 2822, and others that have one meaning. */
const NAMED = new Map(
  Object.entries({
    ...{ EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 },
    ...{ WET: 0, WEST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, JST: 9, KST: 9, AEST: 10, AEDT: 11 },
  }),
);

const clocks = new Map<string, Intl.DateTimeFormat>();

/** How many milliseconds a zone such as `+01:00` or `CET` is ahead of UTC. */
export function fixedOffset(zone: string): number | undefined {
  const parts = OFFSET.exec(zone);
  if (parts === null) {
    const hours = NAMED.get(zone.toUpperCase());
    return hours === undefined ? undefined : hours * HOUR;
  }
  const [, sign = "+", hours = 0, minutes = 0, seconds = 0] = parts;
  return (sign === "+" ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** When a zone's clocks showed `wall`. Of an hour that comes twice, it is the first. */
export function instantIn(zone: string, wall: number): number {
  const fixed = fixedOffset(zone);
  if (fixed !== undefined) return wall - fixed;
  const before = offsetAt(zone, wall - 24 * HOUR);
  if (offsetAt(zone, wall - before) === before) return wall - before;
  const after = offsetAt(zone, wall + 24 * HOUR);
  return wall - (offsetAt(zone, wall - after) === after ? after : before);
}

/** Refuses a zone that does not exist, whether or not a date will need it. */
export function checkZone(zone: string): void {
  if (fixedOffset(zone) === undefined) clockOf(zone);
}

function offsetAt(zone: string, instant: number): number {
  return fixedOffset(clockOf(zone).format(instant).split(" ").at(-1)!)!;
}

function clockOf(timeZone: string): Intl.DateTimeFormat {
  try {
    const clock = clocks.get(timeZone) ?? new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
    clocks.set(timeZone, clock);
    return clock;
  } catch {
    throw new SiftError(
      "invalid-argument",
      `there is no zone ${quoted(timeZone)}; --zone takes one such as +01:00 or Europe/Rome`,
    );
  }
}
