import type { Edge, Value } from "@siftline/core";
import { Column } from "../tables/column.ts";
import { type EdgeTable, KINDS } from "../tables/edge-table.ts";
import { Lists } from "../tables/lists.ts";
import { PairTable } from "../tables/pair-table.ts";
import { NONE } from "../tables/slots.ts";

/** Rows by label, in the order of their ids. From the first time that it is asked for a value, also by value. */
export class LabelIndex {
  readonly #table: EdgeTable;
  readonly #byLabel = new Lists();
  readonly #byValue = new Lists();
  readonly #valueKeys = new PairTable();
  readonly #hasValueLists = new Column();

  /** Starts with the rows that the table has now. */
  constructor(table: EdgeTable) {
    this.#table = table;
    for (const row of table.rows()) this.add(row);
  }

  add(row: number): void {
    const label = this.#table.label(row);
    this.#byLabel.append(label, row);
    if (this.#hasValueLists.get(label)) this.#addByValue(row);
  }

  remove(row: number): void {
    const label = this.#table.label(row);
    this.#byLabel.remove(label, row);
    if (this.#hasValueLists.get(label)) this.#removeByValue(row);
    if (this.#byLabel.first(label) === NONE) this.#hasValueLists.set(label, 0);
  }

  /** The edges with ids below `idLimit`. The graph may change between one and the next. */
  *edges(label: string, value: Value | undefined, idLimit: number): Iterable<Edge> {
    const table = this.#table;
    const lists = value === undefined ? this.#byLabel : this.#byValue;
    let row = lists.first(this.#keyOf(label, value));
    while (row !== NONE && table.id(row) < idLimit) {
      const edge = table.read(row);
      const next = lists.next(row);
      const nextId = table.id(next);
      yield edge;
      if (table.has(row, edge.id)) {
        row = lists.next(row);
      } else if (next === NONE || table.has(next, nextId)) {
        row = next;
      } else {
        // Both edges were removed meanwhile, so the place has to be found again.
        row = lists.first(this.#keyOf(label, value));
        while (row !== NONE && table.id(row) < nextId) row = lists.next(row);
      }
    }
  }

  /** In the order of their first edges. */
  labels(): string[] {
    const table = this.#table;
    const firstId = (label: number): number => table.id(this.#byLabel.first(label));
    return [...table.labels.slots()].sort((a, b) => firstId(a) - firstId(b)).map((label) => table.labels.get(label));
  }

  /** Tells values apart by their codes, so that only the first edge with each is read. */
  values(name: string): Value[] {
    const table = this.#table;
    const seen = Array.from({ length: KINDS }, () => new Set<number>());
    const values: Value[] = [];
    for (let row = this.#byLabel.first(table.labels.find(name)); row !== NONE; row = this.#byLabel.next(row)) {
      const codes = seen[table.kind(row)]!;
      if (codes.has(table.code(row))) continue;
      codes.add(table.code(row));
      values.push(table.read(row).value);
    }
    return values;
  }

  #keyOf(name: string, value: Value | undefined): number {
    const label = this.#table.labels.find(name);
    if (label === NONE || value === undefined) return label;
    if (!this.#hasValueLists.get(label)) {
      for (let row = this.#byLabel.first(label); row !== NONE; row = this.#byLabel.next(row)) this.#addByValue(row);
      this.#hasValueLists.set(label, 1);
    }
    return this.#valueKeys.find(this.#table.fieldFor(label, value), this.#table.codeFor(value));
  }

  #addByValue(row: number): void {
    this.#byValue.append(this.#valueKeys.intern(this.#table.field(row), this.#table.code(row)), row);
  }

  #removeByValue(row: number): void {
    const key = this.#valueKeys.find(this.#table.field(row), this.#table.code(row));
    this.#byValue.remove(key, row);
    if (this.#byValue.first(key) === NONE) this.#valueKeys.free(key);
  }
}
