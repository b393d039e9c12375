import type { Value } from "@siftline/core";
import { Column } from "../tables/column.ts";
import { type EdgeTable, KINDS, kindOf } from "../tables/edge-table.ts";
import { Lists } from "../tables/lists.ts";
import { PairTable } from "../tables/pair-table.ts";
import { Timelines } from "./timelines.ts";

// Up to this many rows, it is cheaper for the caller to pass over other values than for every write to index them.
const MAX_UNSIFTED = 8;
const ROWS_A_SEARCH = 4;

/**
 * The rows of busy nodes, in a timeline for each fact: a source and a label. Once a read for one value has found too
 * many rows, the fact also has a timeline for each value; until then, such a read gives the other values too.
 */
export class FactIndex {
  readonly #table: EdgeTable;
  readonly #facts = new PairTable();
  readonly #byFact: Timelines;
  readonly #isSplit = new Column();
  readonly #valueKeys = new PairTable();
  readonly #byValue: Timelines;
  readonly #keysOfFact = new Lists();
  /** For a fact that is split: its rows, less ROWS_A_SEARCH for each of its values. */
  readonly #surplus = new Column();

  constructor(table: EdgeTable) {
    this.#table = table;
    this.#byFact = new Timelines(table);
    this.#byValue = new Timelines(table);
  }

  add(row: number): void {
    const fact = this.#facts.intern(this.#table.source(row), this.#table.label(row));
    this.#byFact.add(fact, row);
    if (this.#isSplit.get(fact)) this.#addByValue(fact, row);
  }

  remove(row: number): void {
    const fact = this.#facts.find(this.#table.source(row), this.#table.label(row));
    if (this.#isSplit.get(fact)) this.#removeByValue(fact, row);
    this.#byFact.remove(fact, row);
    if (this.#byFact.has(fact)) return;
    this.#isSplit.set(fact, 0);
    this.#facts.free(fact);
  }

  rowsAt(node: number, label: number, time: number, value: Value | undefined): number[] {
    const fact = this.#facts.find(node, label);
    if (value === undefined) return this.#byFact.rowsAt(fact, time);
    if (this.#isSplit.get(fact)) return this.#byValue.rowsAt(this.#keyOfValue(fact, value), time);
    return this.#splitIfMany(fact, this.#byFact.rowsAt(fact, time));
  }

  rows(node: number, label: number, start: number | undefined, value: Value | undefined): number[] {
    const fact = this.#facts.find(node, label);
    if (value === undefined) return this.#byFact.rows(fact, start);
    if (this.#isSplit.get(fact)) return this.#byValue.rows(this.#keyOfValue(fact, value), start);
    return this.#splitIfMany(fact, this.#byFact.rows(fact, start));
  }

  /** Has the first rows of each value, or of this one. */
  firstRows(node: number, label: number, value: Value | undefined): number[] {
    const fact = this.#facts.find(node, label);
    if (!this.#isSplit.get(fact)) return this.#splitIfMany(fact, this.#byFact.rows(fact, undefined));
    if (value !== undefined) return this.#byValue.firstRows(this.#keyOfValue(fact, value));
    // Where values seldom repeat, one walk over all the rows is quicker than a search for each value.
    if (this.#surplus.get(fact) < 0) return this.#byFact.rows(fact, undefined);
    const keys = this.#keysOfFact.rows(fact);
    return keys.flatMap((key) => this.#byValue.firstRows(key));
  }

  /** The row with this start and id, or NONE. */
  find(node: number, label: number, start: number, id: number): number {
    return this.#byFact.find(this.#facts.find(node, label), start, id);
  }

  /** Returns `found`. */
  #splitIfMany(fact: number, found: number[]): number[] {
    if (found.length <= MAX_UNSIFTED) return found;
    for (const row of this.#byFact.rows(fact, undefined)) this.#addByValue(fact, row);
    this.#isSplit.set(fact, 1);
    return found;
  }

  #addByValue(fact: number, row: number): void {
    const key = this.#keyOfRow(fact, row);
    const isNew = !this.#byValue.has(key);
    if (isNew) this.#keysOfFact.append(fact, key);
    this.#byValue.add(key, row);
    this.#surplus.set(fact, this.#surplus.get(fact) + 1 - (isNew ? ROWS_A_SEARCH : 0));
  }

  #removeByValue(fact: number, row: number): void {
    const key = this.#keyOfRow(fact, row);
    this.#byValue.remove(key, row);
    const isGone = !this.#byValue.has(key);
    this.#surplus.set(fact, this.#surplus.get(fact) - 1 + (isGone ? ROWS_A_SEARCH : 0));
    if (!isGone) return;
    this.#keysOfFact.remove(fact, key);
    this.#valueKeys.free(key);
  }

  #keyOfRow(fact: number, row: number): number {
    return this.#valueKeys.intern(fact * KINDS + this.#table.kind(row), this.#table.code(row));
  }

  #keyOfValue(fact: number, value: Value): number {
    return this.#valueKeys.find(fact * KINDS + kindOf(value), this.#table.codeFor(value));
  }
}
