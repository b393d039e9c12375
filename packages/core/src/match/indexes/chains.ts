import type { Occurrence } from "../occurrence.ts";
import { keyAt } from "./key.ts";

export const NO_ROWS: readonly Occurrence[] = [];

// A row's link is three numbers. A place in `#links` is called an address, and 0 is that of no row.
const START = 0;
const KEY = 1;
const PREVIOUS = 2;
const LINK = 3;

/** A walk or a revision of this many rows is no dearer than the same work on a timeline. */
const FREE_STEPS = 8;
const STRANGER = 4;

/**
 * A hash index that is read backwards from the newest row. Filing a row allocates nothing, and a look-up touches only
 * the rows since its time, so a live engine whose patterns have deadlines never waits for cold memory.
 */
export class Chains {
  /** By the low bits of a key, the address of the newest row. */
  #cells = new Int32Array(1);
  #links = new Float64Array([-Infinity, 0, 0]);
  #length = 0;
  /** The newest row that a walk has found too old, and its start. Later walks can stop short of it without a look. */
  #stale = 0;
  #staleStart = -Infinity;
  /** Steps beyond the free ones: past rows with other keys, and along rows that timelines would have spared. */
  #strangers = 0;
  #toil = 0;

  constructor(
    private readonly rows: readonly Occurrence[],
    private readonly columns: readonly number[],
  ) {
    this.#fileRest();
  }

  /** Whether long walks have cost as much as making timelines would. */
  get isWornOut(): boolean {
    return this.#toil > 4 * (this.#length + FREE_STEPS);
  }

  hasSince(key: number, time: number): boolean {
    return this.#seek(this.#newest(key), key, time) !== 0;
  }

  /** The rows with this key that start at `time` or later, as a timeline. */
  since(key: number, time: number): readonly Occurrence[] {
    let address = this.#seek(this.#newest(key), key, time);
    if (address === 0) return NO_ROWS;
    const found = [this.rows[address / LINK - 1]!];
    for (address = this.#next(address, key, time); address !== 0; address = this.#next(address, key, time)) {
      found.push(this.rows[address / LINK - 1]!);
    }
    this.#toil = Math.max(0, this.#toil + found.length - FREE_STEPS);
    return found.length > 1 ? found.reverse() : found;
  }

  /** The rows have changed from this place on. */
  revise(place: number): void {
    if (this.#length - place > FREE_STEPS) this.#toil += this.#length - place;
    if (this.#stale > place * LINK) this.#stale = 0;
    for (; this.#length > place; this.#length--) {
      const address = this.#length * LINK;
      this.#cells[this.#links[address + KEY]! & (this.#cells.length - 1)] = this.#links[address + PREVIOUS]!;
    }
    this.#fileRest();
  }

  #newest(key: number): number {
    if (this.#strangers > this.#cells.length) this.#spread();
    if (this.#strangers > 0) this.#strangers--;
    return this.#cells[key & (this.#cells.length - 1)]!;
  }

  #next(address: number, key: number, time: number): number {
    return this.#seek(this.#links[address + PREVIOUS]! | 0, key, time);
  }

  /** The first address from this one on with the key, or 0 if the chain gets older than `time` first. */
  #seek(from: number, key: number, time: number): number {
    const links = this.#links;
    const stale = this.#staleStart < time ? this.#stale : 0;
    for (let address = from; address > stale; address = links[address + PREVIOUS]! | 0) {
      if (links[address + START]! < time) {
        this.#stale = address;
        this.#staleStart = links[address + START]!;
        break;
      }
      if (links[address + KEY] === key) return address;
      this.#strangers += STRANGER;
    }
    return 0;
  }

  #fileRest(): void {
    const { rows } = this;
    if (this.#links.length <= rows.length * LINK) {
      const links = new Float64Array(2 * (rows.length + FREE_STEPS) * LINK);
      links.set(this.#links);
      this.#links = links;
    }
    while (this.#length < rows.length) {
      const { start, values } = rows[this.#length]!;
      const address = ++this.#length * LINK;
      this.#links[address + START] = start;
      this.#links[address + KEY] = keyAt(values, this.columns);
      this.#link(address);
    }
  }

  #link(address: number): void {
    const cell = this.#links[address + KEY]! & (this.#cells.length - 1);
    this.#links[address + PREVIOUS] = this.#cells[cell]!;
    this.#cells[cell] = address;
  }

  /** There are only as many cells as the look-ups' reach calls for, however long the history. */
  #spread(): void {
    this.#strangers = 0;
    if (this.#cells.length > 4 * this.#length) return;
    this.#cells = new Int32Array(4 * this.#cells.length);
    for (let place = 1; place <= this.#length; place++) this.#link(place * LINK);
  }
}
