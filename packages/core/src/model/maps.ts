/** A `Map` or a `WeakMap`. */
interface Keyed<Key, Item> {
  get(key: Key): Item | undefined;
  set(key: Key, item: Item): unknown;
}

/** The value of a key, which is made and stored if there is none. */
export function entry<Key, Item>(map: Keyed<Key, Item>, key: Key, make: () => Item): Item {
  let item = map.get(key);
  if (item === undefined) {
    item = make();
    map.set(key, item);
  }
  return item;
}
