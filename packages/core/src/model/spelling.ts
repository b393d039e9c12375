import { describeInput } from "./errors.ts";

/** Longer words are compared only for letter case. */
const LONGEST_WORD = 100;
/** The candidates after these are not looked at. */
const MOST_CANDIDATES = 100_000;
const MOST_EDITS = 3;

/**
 * The candidate that `word` is most likely a misspelling of, if any is near enough: one edit for every three letters,
 * and three at most. An edit adds, drops or changes a letter or swaps two neighbours; letter case is free. The first
 * wins a tie, and the word itself is never offered.
 */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const folded = word.toLowerCase();
  let allowed = word.length > LONGEST_WORD ? 0 : Math.min(MOST_EDITS, Math.floor(word.length / 3));
  let best: string | undefined;
  let seen = 0;
  for (const candidate of candidates) {
    if (++seen > MOST_CANDIDATES) break;
    if (candidate === word || Math.abs(candidate.length - word.length) > allowed) continue;
    const other = candidate.toLowerCase();
    if (other === folded) return candidate;
    const edits = allowed === 0 ? Infinity : editsBetween(folded, other, allowed);
    if (edits > allowed) continue;
    best = candidate;
    allowed = edits - 1;
  }
  return best;
}

/** The end of a message about an unknown name: `; did you mean "x"?`, or nothing. */
export function didYouMean(word: unknown, candidates: Iterable<string>): string {
  const guess = typeof word === "string" ? closest(word, candidates) : undefined;
  return guess === undefined ? "" : `; did you mean ${describeInput(guess)}?`;
}

/** The optimal string alignment distance, or Infinity as soon as it must exceed `most`. */
function editsBetween(a: string, b: string, most: number): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    let least = i;
    for (let j = 1; j <= b.length; j++) {
      const change = previous[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(change, previous[j]! + 1, row[j - 1]! + 1, isSwap ? older[j - 2]! + 1 : Infinity);
      least = Math.min(least, row[j]!);
    }
    if (least > most) return Infinity;
    older = previous;
    previous = row;
  }
  return previous[b.length]!;
}
