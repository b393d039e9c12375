import type { Interval } from "../model/interval.ts";
import { isRef, type NodeRef, type Value } from "../model/value.ts";
import type { Slots } from "../plan/goal.ts";
import type { Sighting } from "../results/match.ts";
import type { Occurrence } from "./occurrence.ts";

/** The object that users see for values by name. Names with no value are left out. */
export function byName<Item>(names: readonly string[], items: readonly (Item | undefined)[]): Record<string, Item> {
  const record: Record<string, Item> = {};
  for (let i = 0; i < names.length; i++) {
    const name = names[i]!;
    const value = items[i];
    if (value === undefined) continue;
    // Assigning to this one name would set the object's prototype.
    if (name === "__proto__")
      Object.defineProperty(record, name, { value, enumerable: true, writable: true, configurable: true });
    else record[name] = value;
  }
  return record;
}

/** References are copied, so that nothing a caller does to its bindings can reach the engine's own. */
export function bindingsOf(variables: readonly string[], values: Readonly<Slots>): Record<string, Value> {
  return byName(
    variables,
    values.map((value) => (isRef(value) ? { node: value.node } : value)),
  );
}

export function intervalOf({ start, end, order }: Interval): Interval {
  if (!order) return end === undefined ? { start } : { start, end };
  return end === undefined ? { start, order } : { start, end, order };
}

/** For an occurrence of a shape. */
export function sightingOf(row: Occurrence): Sighting {
  return { node: (row.values[0] as NodeRef).node, interval: intervalOf(row) };
}
