import { badArgument } from "../model/errors.ts";
import type { Temporal, UnlessWindow } from "../pattern/pattern.ts";
import { checkedNumber, checkedText, checkOptions, misuse } from "./arguments.ts";

/** An unless block's own anchor, and its window: the whole match if neither `between` nor `after` is given. */
export interface UnlessOptions<Anchor extends string, Own extends string> {
  /** Names the blocking event. Without it, the first clause starts from a variable of the pattern. */
  readonly anchor?: Own | undefined;
  readonly between?: readonly [from: Anchor, to: Anchor] | undefined;
  readonly after?: Anchor | undefined;
  /** Closes the window this long after the start of the stage `after`. */
  readonly within?: number | undefined;
}

/** Bounds on the gap of an Allen relation, both included. */
export interface GapOptions {
  readonly minGap?: number | undefined;
  readonly maxGap?: number | undefined;
}

export function toWindow(method: string, options: UnlessOptions<string, string>): UnlessWindow {
  checkOptions(method, ["anchor", "between", "after", "within"], options);
  const { between, after, within } = options;
  if (after !== undefined) {
    if (between !== undefined) throw misuse(method, "give either between or after, not both");
    const window = { kind: "after", from: checkedText(method, "after", after) } as const;
    return within === undefined ? window : { ...window, within: checkedNumber(method, "within", within) };
  }
  if (within !== undefined) throw misuse(method, "within needs after, the stage to count from");
  if (between === undefined) return { kind: "throughout" };
  if (!Array.isArray(between) || between.length !== 2) throw badArgument(method, "between", "two anchors", between);
  return {
    kind: "between",
    from: checkedText(method, "between[0]", between[0]),
    to: checkedText(method, "between[1]", between[1]),
  };
}

export function toGap(method: string, options: GapOptions): Pick<Temporal, "gap"> {
  checkOptions(method, ["minGap", "maxGap"], options);
  const { minGap, maxGap } = options;
  if (minGap === undefined && maxGap === undefined) return {};
  return {
    gap: {
      ...(minGap !== undefined && { low: checkedNumber(method, "minGap", minGap) }),
      ...(maxGap !== undefined && { high: checkedNumber(method, "maxGap", maxGap) }),
    },
  };
}
