/** A sequence of actions that has been tried. */
interface Line<Step> {
  readonly steps: readonly Step[];
  readonly value: number;
}

/** Tries at most `limit` of the actions that can follow a line, and says whether any were left out. */
export type Extend<Step> = (line: Line<Step>, limit: number) => { lines: Line<Step>[]; isCut: boolean };

/**
 * The best line that starts with `root` and has up to `depth` steps, found with at most `allowance` more trials.
 * Each level gets an even share of what is left, and spends it on the best lines first.
 */
export function bestLine<Step>(
  root: Line<Step>,
  depth: number,
  allowance: number,
  extend: Extend<Step>,
): { line: Line<Step>; isExhaustive: boolean } {
  const deadEnds: Line<Step>[] = [];
  let frontier = [root];
  let left = allowance;
  let isExhaustive = true;
  for (let levels = depth - 1; levels > 0; levels--) {
    let share = Math.ceil(left / levels);
    const longer: Line<Step>[] = [];
    for (const line of frontier) {
      if (share === 0) {
        isExhaustive = false;
        break;
      }
      const { lines, isCut } = extend(line, share);
      if (isCut) isExhaustive = false;
      if (lines.length === 0) deadEnds.push(line);
      for (const next of lines) longer.push(next);
      share -= lines.length;
      left -= lines.length;
    }
    if (longer.length === 0) break;
    frontier = longer.sort(bestFirst);
  }
  return { line: frontier.concat(deadEnds).sort(bestFirst)[0]!, isExhaustive };
}

function bestFirst(a: Line<unknown>, b: Line<unknown>): number {
  return b.value - a.value;
}
