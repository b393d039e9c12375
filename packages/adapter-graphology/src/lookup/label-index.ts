import { type Edge, type Literal, sameValue, type Value } from "@siftline/core";
import { type Entry, EntryList } from "./entry.ts";
import { valueKey } from "./value-key.ts";

/** Finds edges by label and value. */
export class LabelIndex {
  readonly #labels = new Map<string, Map<Literal, EntryList>>();

  add(entry: Entry): void {
    const { label, value } = entry.edge;
    const lists = this.#labels.get(label) ?? this.#labels.set(label, new Map()).get(label)!;
    const key = valueKey(value);
    (lists.get(key) ?? lists.set(key, new EntryList()).get(key)!).add(entry);
  }

  remove({ edge: { label, value } }: Entry): void {
    const lists = this.#labels.get(label)!;
    const list = lists.get(valueKey(value))!;
    list.noteRemoval();
    if (list.entries.length === 0) lists.delete(valueKey(value));
    if (lists.size === 0) this.#labels.delete(label);
  }

  *edges(label: string, value?: Value): Generator<Edge> {
    const lists = this.#labels.get(label);
    if (value === undefined) {
      for (const list of lists?.values() ?? []) yield* list.edges();
    } else {
      for (const edge of lists?.get(valueKey(value))?.edges() ?? []) if (sameValue(edge.value, value)) yield edge;
    }
  }
}
