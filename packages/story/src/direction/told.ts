import type { Bindings, Match } from "@siftline/core";
import { type Cast, isPlayedBy, playersOf } from "./cast.ts";

/** A distinct story, which is a pattern and a cast, with the number of its matches that stand. */
export interface Told {
  readonly pattern: string;
  readonly cast: Cast;
  readonly count: number;
}

/** The tally after a match is completed (1) or retracted (-1). The retraction of one never counted changes nothing. */
export function retell(told: readonly Told[], match: Match, change: 1 | -1): readonly Told[] {
  const index = placeOf(told, match);
  if (index < 0) return change < 0 ? told : [...told, { pattern: match.pattern, cast: playersOf(match), count: 1 }];
  const count = told[index]!.count + change;
  return count === 0 ? told.toSpliced(index, 1) : told.with(index, { ...told[index]!, count });
}

export function timesTold(told: readonly Told[], match: Match): number {
  return told[placeOf(told, match)]?.count ?? 0;
}

/** How often the story that a partial match would become has been told. 0 while a role is still to be cast. */
export function timesForetold(told: readonly Told[], pattern: string, bindings: Bindings): number {
  return told.find((story) => story.pattern === pattern && isPlayedBy(bindings, story.cast))?.count ?? 0;
}

function placeOf(told: readonly Told[], match: Match): number {
  const size = playersOf(match).length;
  return told.findIndex(
    ({ pattern, cast }) => pattern === match.pattern && cast.length === size && isPlayedBy(match.bindings, cast),
  );
}
