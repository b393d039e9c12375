import type { Interval } from "@siftline/core";

/** Sorts by start, then by order. */
export function byMoment(a: Interval, b: Interval): number {
  return a.start - b.start || (a.order ?? 0) - (b.order ?? 0);
}
