import { type Edge, holdsAt, type Value } from "@siftline/core";
import { appended } from "../appended.ts";
import type { Entry } from "./entry.ts";
import { Fact } from "./fact.ts";

const MAX_CHAINED = 16;

/** The first entry of a chain, or a fact for each label. */
type Held = Entry | Map<string, Fact>;

/** Finds edges by source and label. Most nodes are events, with a short chain; a busy one has a timeline a label. */
export class SourceIndex {
  readonly #sources = new Map<string, Held>();
  // Writes and reads come in runs about one source, and a look-up among all sources is slow.
  #recentSource: string | undefined;
  #recentHeld: Held | undefined;

  add(entry: Entry): void {
    const { source } = entry.edge;
    const held = this.#get(source);
    if (held === undefined) this.#set(source, entry);
    else if (held instanceof Map) addToFact(held, entry);
    else if (addToChain(held, entry) > MAX_CHAINED) this.#set(source, factsOf(held));
  }

  noteEnd(entry: Entry): void {
    const held = this.#get(entry.edge.source);
    if (held instanceof Map) held.get(entry.edge.label)!.noteEnd(entry);
  }

  remove(entry: Entry): void {
    const { source, label } = entry.edge;
    const held = this.#get(source)!;
    if (held instanceof Map) {
      const fact = held.get(label)!;
      fact.remove(entry);
      if (fact.size === 0) held.delete(label);
      if (held.size === 0) this.#set(source, undefined);
    } else if (held === entry) {
      this.#set(source, entry.next);
    } else {
      let before = held;
      while (before.next !== entry) before = before.next!;
      before.next = entry.next;
    }
  }

  edgesAt(source: string, label: string, time: number, value: Value | undefined): Edge[] {
    const held = this.#get(source);
    if (held instanceof Map) return held.get(label)?.edgesAt(time, value) ?? [];
    let found: Edge[] | undefined;
    for (let entry = held; entry; entry = entry.next) {
      const { edge } = entry;
      if (edge.label === label && holdsAt(edge.start, edge.end, time)) found = appended(found, edge);
    }
    return found ?? [];
  }

  edgesFrom(source: string, label: string, start: number | undefined, value: Value | undefined): Edge[] {
    const held = this.#get(source);
    if (held instanceof Map) return held.get(label)?.edgesFrom(start, value) ?? [];
    let found: Edge[] | undefined;
    for (let entry = held; entry; entry = entry.next) {
      const { edge } = entry;
      if (edge.label === label && edge.start === (start ?? edge.start)) found = appended(found, edge);
    }
    return found ?? [];
  }

  #get(source: string): Held | undefined {
    if (source !== this.#recentSource) {
      this.#recentSource = source;
      this.#recentHeld = this.#sources.get(source);
    }
    return this.#recentHeld;
  }

  #set(source: string, held: Held | undefined): void {
    if (held) this.#sources.set(source, held);
    else this.#sources.delete(source);
    this.#recentSource = source;
    this.#recentHeld = held;
  }
}

/** Returns the new length of the chain. */
function addToChain(first: Entry, entry: Entry): number {
  let last = first;
  let length = 2;
  for (; last.next; last = last.next) length++;
  last.next = entry;
  return length;
}

function factsOf(first: Entry): Map<string, Fact> {
  const facts = new Map<string, Fact>();
  for (let entry: Entry | undefined = first; entry; entry = entry.next) addToFact(facts, entry);
  return facts;
}

function addToFact(facts: Map<string, Fact>, entry: Entry): void {
  const { label } = entry.edge;
  if (!facts.has(label)) facts.set(label, new Fact());
  facts.get(label)!.add(entry);
}
