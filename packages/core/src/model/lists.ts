/** The list with one more item. The first push onto an empty array reserves room for many, and one is the usual. */
export function appended<Item>(list: Item[] | undefined, item: Item): Item[] {
  list?.push(item);
  return list ?? [item];
}
