import { bucketKey, type Value } from "../model/value.ts";
import type { Slots } from "../plan/goal.ts";
import type { Occurrence } from "./occurrence.ts";
import { firstFrom, insertInOrder, removeFrom } from "./timeline.ts";

const NO_ROWS: readonly Occurrence[] = [];
const CELLS_PER_KEY = 4;
const MOST_CELLS = 2 ** 16;

/**
 * A table's rows, in timelines by a hash of the values in some columns. Other values can have the same hash, as a node
 * and the text of its name do, so check what a timeline holds.
 */
export class RowIndex {
  readonly #timelines = new Map<number, Occurrence[]>();
  /**
   * By the low bits of a key, the latest start of a row. Most look-ups of a live engine find nothing recent, and this
   * says so without the trips to cold memory. It may err towards "perhaps", so removing a row leaves it as it is.
   */
  #latest = new Float64Array([-Infinity]);

  constructor(readonly columns: readonly number[]) {}

  /** False if no row with this key starts at `time` or later. */
  mayHaveSince(key: number, time: number): boolean {
    return this.#latest[key & (this.#latest.length - 1)]! >= time;
  }

  rows(key: number): readonly Occurrence[] {
    return this.#timelines.get(key) ?? NO_ROWS;
  }

  timelines(): Iterable<readonly Occurrence[]> {
    return this.#timelines.values();
  }

  /** `isLatest` says that no row is later, which spares a look at the timeline's last. */
  insert(row: Occurrence, isLatest: boolean): void {
    const key = keyAt(row.values, this.columns);
    const timeline = this.#timelines.get(key);
    if (timeline === undefined) this.#open(key, row);
    else if (isLatest) timeline.push(row);
    else insertInOrder(timeline, row);
    this.#note(key, row.start);
  }

  remove(row: Occurrence): void {
    const key = keyAt(row.values, this.columns);
    const timeline = this.#timelines.get(key)!;
    removeFrom(timeline, row);
    if (timeline.length === 0) this.#timelines.delete(key);
  }

  removeBefore(time: number): void {
    for (const [key, timeline] of this.#timelines) {
      timeline.splice(0, firstFrom(timeline, time, -Infinity));
      if (timeline.length === 0) this.#timelines.delete(key);
    }
  }

  #open(key: number, row: Occurrence): void {
    // Many timelines stay short, and a literal reserves no room to grow.
    this.#timelines.set(key, [row]);
    const cells = this.#latest.length;
    if (this.#timelines.size * CELLS_PER_KEY <= cells || cells === MOST_CELLS) return;
    this.#latest = new Float64Array(cells * 4).fill(-Infinity);
    for (const [other, timeline] of this.#timelines) this.#note(other, timeline.at(-1)!.start);
  }

  #note(key: number, start: number): void {
    const cell = key & (this.#latest.length - 1);
    if (start > this.#latest[cell]!) this.#latest[cell] = start;
  }
}

/** The key of the values at these places. It has 30 bits, which every JavaScript engine holds without allocating. */
export function keyAt(values: Readonly<Slots>, places: readonly number[]): number {
  let hash = 0;
  for (let i = 0; i < places.length; i++) hash = mix(mixValue(hash, values[places[i]!]), i);
  return hash & (2 ** 30 - 1);
}

const float = new Float64Array(1);
const floatWords = new Int32Array(float.buffer);

function mixValue(hash: number, value: Value | undefined): number {
  const key = bucketKey(value ?? 0);
  if (typeof key !== "string") {
    float[0] = Number(key) + 0;
    return mix(mix(hash, floatWords[0]!), floatWords[1]!);
  }
  let mixed = hash + 1;
  for (let i = 0; i < key.length; i++) mixed = mix(mixed, key.charCodeAt(i));
  return mixed;
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}
