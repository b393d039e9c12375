/** What left a set and what joined it. */
export interface Difference<Item> {
  readonly removed: readonly Item[];
  readonly added: readonly Item[];
}

/** Cancels the equal items of two sorted lists, one for one. `kept` gets those of `before` that are cancelled. */
export function difference<Item>(
  before: readonly Item[],
  after: readonly Item[],
  sort: (a: Item, b: Item) => number,
  kept?: (item: Item, placeAfter: number) => void,
): Difference<Item> {
  if (before.length === 0 || after.length === 0) return { removed: before, added: after };
  const removed: Item[] = [];
  const added: Item[] = [];
  let i = 0;
  let j = 0;
  while (i < before.length || j < after.length) {
    const order = i === before.length ? 1 : j === after.length ? -1 : sort(before[i]!, after[j]!);
    if (order < 0) removed.push(before[i]!);
    else if (order > 0) added.push(after[j]!);
    else kept?.(before[i]!, j);
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  return { removed, added };
}
