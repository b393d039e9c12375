export const TRENDS = ["rising", "falling", "plateau", "peak", "valley"] as const;

/** The shape of the latest readings of tension. */
export type Trend = (typeof TRENDS)[number];

const OPPOSITES: Partial<Record<Trend, Trend>> = {
  rising: "falling",
  falling: "rising",
  peak: "valley",
  valley: "peak",
};

/** For two readings or more. Differences up to `tolerance` are noise. With both a peak and a valley, the later one counts. */
export function trendOf(readings: readonly number[], tolerance: number): Trend {
  const [first, last] = [readings[0]!, readings.at(-1)!];
  const highest = readings.reduce((a, b) => Math.max(a, b));
  const lowest = readings.reduce((a, b) => Math.min(a, b));
  const peakAt = highest - Math.max(first, last) > tolerance ? readings.lastIndexOf(highest) : -1;
  const valleyAt = Math.min(first, last) - lowest > tolerance ? readings.lastIndexOf(lowest) : -1;
  if (peakAt !== valleyAt) return peakAt > valleyAt ? "peak" : "valley";
  if (Math.abs(last - first) <= tolerance) return "plateau";
  return last > first ? "rising" : "falling";
}

/** 1 for the trend that is wanted, -1 for its opposite, and 0 for any other. */
export function fitOf(trend: Trend, wanted: Trend): number {
  if (trend === wanted) return 1;
  return OPPOSITES[wanted] === trend ? -1 : 0;
}
