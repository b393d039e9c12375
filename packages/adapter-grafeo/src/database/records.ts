import type { GrafeoDB } from "@grafeo-db/js";
import type { Pending } from "./layout.ts";

/** A node or an edge of the database, by Grafeo's own id. */
export interface Address {
  readonly kind: "node" | "edge";
  readonly id: number;
}

/** The last thing to do to a record: as `Pending`, with an empty `set` for a change that is called off. */
export interface Settlement extends Address {
  readonly set: Pending["set"];
}

export function setProperty(database: GrafeoDB, { kind, id }: Address, key: string, value: unknown): void {
  if (kind === "node") database.setNodeProperty(id, key, value);
  else database.setEdgeProperty(id, key, value);
}

/** Safe to interrupt and do again, since a record's mark goes last. Edges go first: a node cannot go before them. */
export function settle(database: GrafeoDB, settlements: readonly Settlement[]): void {
  for (const kind of ["edge", "node"]) {
    for (const settlement of settlements) {
      if (settlement.kind === kind) settleOne(database, settlement);
    }
  }
}

function settleOne(database: GrafeoDB, settlement: Settlement): void {
  const { kind, id, set } = settlement;
  if (set) {
    for (const [key, value] of Object.entries(set)) setProperty(database, settlement, key, value);
    if (kind === "node") database.removeNodeProperty(id, "pending");
    else database.removeEdgeProperty(id, "pending");
  } else if (kind === "node") database.deleteNode(id);
  else database.deleteEdge(id);
}
