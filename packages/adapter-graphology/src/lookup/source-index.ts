import { type Edge, holdsAt } from "@siftline/core";
import type { Entry } from "./entry.ts";
import { Timeline } from "./timeline.ts";

const MAX_SCANNED = 16;

/** Finds edges by source and label. Most nodes are events, with a short list; a busy one has a timeline a label. */
export class SourceIndex {
  readonly #sources = new Map<string, Entry[] | Map<string, Timeline>>();

  add(entry: Entry): void {
    const { source } = entry.edge;
    const held = this.#sources.get(source);
    if (held === undefined) this.#sources.set(source, [entry]);
    else if (!Array.isArray(held)) addToTimeline(held, entry);
    else if (held.push(entry) > MAX_SCANNED) {
      const timelines = new Map<string, Timeline>();
      for (const each of held) addToTimeline(timelines, each);
      this.#sources.set(source, timelines);
    }
  }

  noteEnd(entry: Entry): void {
    const held = this.#sources.get(entry.edge.source)!;
    if (!Array.isArray(held)) held.get(entry.edge.label)!.update(entry);
  }

  remove(entry: Entry): void {
    const { source, label } = entry.edge;
    const held = this.#sources.get(source)!;
    if (Array.isArray(held)) {
      held.splice(held.indexOf(entry), 1);
      if (held.length === 0) this.#sources.delete(source);
      return;
    }
    const timeline = held.get(label)!;
    timeline.remove(entry);
    if (timeline.entries.length === 0) held.delete(label);
    if (held.size === 0) this.#sources.delete(source);
  }

  edgesAt(source: string, label: string, time: number): Edge[] {
    const held = this.#sources.get(source) ?? [];
    if (!Array.isArray(held)) return held.get(label)?.edgesAt(time) ?? [];
    // The first push onto an empty array reserves room for many, and one edge is the usual answer.
    let found: Edge[] | undefined;
    for (const { edge } of held) {
      if (edge.label !== label || !holdsAt(edge.start, edge.end, time)) continue;
      if (found) found.push(edge);
      else found = [edge];
    }
    return found ?? [];
  }

  edgesFrom(source: string, label: string, start: number | undefined): Edge[] {
    const held = this.#sources.get(source) ?? [];
    if (!Array.isArray(held)) return held.get(label)?.edgesFrom(start) ?? [];
    return held
      .filter(({ edge }) => edge.label === label && edge.start === (start ?? edge.start))
      .map(({ edge }) => edge);
  }
}

function addToTimeline(timelines: Map<string, Timeline>, entry: Entry): void {
  const { label } = entry.edge;
  if (!timelines.has(label)) timelines.set(label, new Timeline());
  timelines.get(label)!.add(entry);
}
