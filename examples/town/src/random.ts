/** Picks an item from a list that is not empty. */
export type Picker = <Item>(items: readonly Item[]) => Item;

/** The same seed gives the same picks. The constants are those of the generator in Numerical Recipes. */
export function seededPicker(seed: number): Picker {
  let state = seed;
  return (items) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return items[Math.floor((state / 2 ** 32) * items.length)]!;
  };
}
