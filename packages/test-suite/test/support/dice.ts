/** Seeded choices. The same seed makes the same ones. */
export class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  below(bound: number) {
    // A counter through the finaliser of Austin Appleby's MurmurHash3, so that near seeds are unrelated.
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % bound;
  }

  seed() {
    return this.below(2 ** 31);
  }

  chance(percent: number) {
    return this.below(100) < percent;
  }

  pick<T>(items: readonly T[]) {
    return items[this.below(items.length)]!;
  }

  /** Removes an item from the list, and returns it. */
  take<T>(items: T[]) {
    return items.splice(this.below(items.length), 1)[0]!;
  }

  shuffle<T>(items: readonly T[]) {
    const left = [...items];
    return items.map(() => this.take(left));
  }
}
