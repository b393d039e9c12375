import type { Occurrence } from "../occurrence.ts";
import { insertInOrder, removeFrom } from "../timeline.ts";
import { Chains, NO_ROWS } from "./chains.ts";
import { keyAt } from "./key.ts";

/**
 * A table's rows by the key of some columns. It starts as chains, which suit look-ups that find a few recent rows.
 * If they prove to find many, or old rows keep changing, it keeps a timeline for each key instead.
 */
export class RowIndex {
  #chains: Chains | undefined;
  readonly #timelines = new Map<number, Occurrence[]>();

  constructor(
    private readonly rows: readonly Occurrence[],
    readonly columns: readonly number[],
  ) {
    this.#chains = new Chains(rows, columns);
  }

  /** Whether a row with this key starts at `time` or later. */
  hasSince(key: number, time: number): boolean {
    if (this.#chains) return this.#chains.hasSince(key, time);
    const timeline = this.#timelines.get(key);
    return timeline !== undefined && timeline[timeline.length - 1]!.start >= time;
  }

  /** A timeline of rows with this key, which has at least those from `time` on. */
  since(key: number, time: number): readonly Occurrence[] {
    if (this.#chains?.isWornOut) this.#giveUpChains();
    return this.#chains?.since(key, time) ?? this.#timelines.get(key) ?? NO_ROWS;
  }

  /** The table has a new row at this place. */
  insert(row: Occurrence, place: number): void {
    if (this.#chains) this.#revise(this.#chains, place);
    else this.#file(row);
  }

  /** The table has lost the row at this place. */
  remove(row: Occurrence, place: number): void {
    if (this.#chains) {
      this.#revise(this.#chains, place);
      return;
    }
    const key = keyAt(row.values, this.columns);
    const timeline = this.#timelines.get(key)!;
    removeFrom(timeline, row);
    if (timeline.length === 0) this.#timelines.delete(key);
  }

  /** The table has lost many rows. */
  rebuild(): void {
    this.#timelines.clear();
    this.#chains = new Chains(this.rows, this.columns);
  }

  #revise(chains: Chains, place: number): void {
    if (chains.isWornOut) this.#giveUpChains();
    else chains.revise(place);
  }

  #giveUpChains(): void {
    this.#chains = undefined;
    for (const row of this.rows) this.#file(row);
  }

  #file(row: Occurrence): void {
    const key = keyAt(row.values, this.columns);
    const timeline = this.#timelines.get(key);
    // Many timelines stay short, and a literal reserves no room to grow.
    if (timeline === undefined) this.#timelines.set(key, [row]);
    else insertInOrder(timeline, row);
  }
}
