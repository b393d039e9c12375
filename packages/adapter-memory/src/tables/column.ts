const BLANK = new Int32Array(0);

/**
 * An endless array of numbers, all 0 at first, which gives the garbage collector nothing to trace. It takes no room
 * for the zeros at its end, and four bytes a number until one of its numbers needs eight.
 */
export class Column {
  #numbers: Int32Array | Float64Array = BLANK;

  get(index: number): number {
    const numbers = this.#numbers;
    return index < numbers.length ? numbers[index]! : 0;
  }

  set(index: number, value: number): void {
    const numbers = this.#numbers;
    if (index < numbers.length && (value | 0) === value) numbers[index] = value;
    else if (value !== 0) this.#fit(index, value);
  }

  #fit(index: number, value: number): void {
    const old = this.#numbers;
    const isWide = old instanceof Float64Array;
    if (!isWide || index >= old.length) {
      // Growth by a random factor keeps the columns of a table from all being copied in the same write.
      const length = index < old.length ? old.length : Math.ceil((index + 16) * (1.3 + 0.3 * Math.random()));
      this.#numbers = isWide || (value | 0) !== value ? new Float64Array(length) : new Int32Array(length);
      this.#numbers.set(old);
    }
    this.#numbers[index] = value;
  }
}
