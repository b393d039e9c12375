import type { GraphChange } from "../graph/data-source.ts";
import { checkedEdge, checkedTime } from "../graph/input.ts";
import type { Edge, EdgeInput } from "../model/edge.ts";
import { badArgument, SiftError } from "../model/errors.ts";
import { escapeControls } from "../model/value.ts";

/** An edge as a game gives it. */
export interface EdgeRecord extends EdgeInput {
  /** A whole number from 0 that names the edge for good. An edge added later has a greater id. */
  readonly id: number;
}

/** One thing that happened to a game's data. */
export type RecordChange =
  | { readonly type: "added" | "ended" | "removed"; readonly edge: EdgeRecord }
  | { readonly type: "time"; readonly time: number };

// The ids from here up are those of what-ifs.
const ID_LIMIT = 2 ** 52;

export function checkedList<Item>(place: string, name: string, list: Iterable<Item>): Iterable<Item> {
  if (typeof list === "object" && typeof list?.[Symbol.iterator] === "function") return list;
  throw badArgument(place, name, "a list or another iterable", list);
}

export function checkedRecord(place: string, record: EdgeRecord, clock: number): Edge {
  const edge = checkedEdge(place, record, record?.id);
  const isIdSound = Number.isInteger(edge.id) && edge.id >= 0 && edge.id < ID_LIMIT;
  if (isIdSound && edge.start <= clock) return edge;
  const name = escapeControls(`${edge.source}.${edge.label}`);
  if (!isIdSound) throw badArgument(place, `the id of ${name}`, "a whole number from 0, below 2^52", edge.id);
  throw new SiftError("invalid-argument", `${place}: ${name} starts at ${edge.start}, but now() is only ${clock}`);
}

export function checkedChange(change: RecordChange, clock: number): GraphChange {
  const type = change?.type;
  if (type === "time") return { type, time: checkedTime("announce", "the time", change.time) };
  if (type === "added" || type === "ended" || type === "removed") {
    return { type, edge: checkedRecord("announce", change.edge, clock) };
  }
  throw badArgument("announce", "the type of a change", '"added", "ended", "removed" or "time"', type);
}
