/** `to - from <= most`, or `<` if it is strict. Points are numbered from 0. */
export interface Difference {
  readonly from: number;
  readonly to: number;
  readonly most: number;
  readonly strict: boolean;
}

const FRACTION_BITS = 30n;
/** More than the number of points, so that strictness never adds up to a difference in size. */
const STRICTNESS_BITS = 20n;

/**
 * Some of the differences that cannot all hold, or none if all can. They are a negative cycle of the distance graph
 * (Dechter, Meiri and Pearl's simple temporal problem), which Bellman and Ford's algorithm finds.
 */
export function conflictAmong<Item extends Difference>(differences: readonly Item[], points: number): Item[] {
  const weights = differences.map(weightOf);
  const distances = new Array<bigint>(points).fill(0n);
  const reachedBy = new Array<Item>(points);
  let moved: number | undefined;
  for (let round = 0; round < points; round++) {
    moved = undefined;
    for (const [index, difference] of differences.entries()) {
      const distance = distances[difference.from]! + weights[index]!;
      if (distance >= distances[difference.to]!) continue;
      moved = difference.to;
      distances[moved] = distance;
      reachedBy[moved] = difference;
    }
    if (moved === undefined) break;
  }
  if (moved === undefined) return [];
  // The point that moved last may only hang from the cycle; this many steps back is on it.
  for (let step = 0; step < points; step++) moved = reachedBy[moved]!.from;
  const cycle = new Set<Item>();
  for (let link = reachedBy[moved]!; !cycle.has(link); link = reachedBy[link.from]!) cycle.add(link);
  return [...cycle];
}

/** Sums are exact. A fraction is loosened a little, so that rounding never passes for a contradiction. */
function weightOf({ most, strict }: Difference): bigint {
  const size = Number.isInteger(most)
    ? BigInt(most) << FRACTION_BITS
    : BigInt(Math.ceil((most + Math.abs(most) * 1e-9) * 2 ** Number(FRACTION_BITS)) + 1);
  return (size << STRICTNESS_BITS) - (strict ? 1n : 0n);
}
