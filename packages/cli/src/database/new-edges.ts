import type { EdgeInput, NodeId } from "@siftline/core";

/** The names that the logs' reader gives to rows with no id. They tell rows apart only within one reading. */
const GENERATED = /^row#(\d+)'*$/;

/**
 * The edges of a log that a database does not hold yet, so that a log can be imported again, grown or not. A row with no
 * id is known by all that it says, and gets a name that is free.
 */
export function newEdges(held: readonly EdgeInput[], incoming: readonly EdgeInput[]): readonly EdgeInput[] {
  if (held.length === 0) return incoming;
  const unclaimed = new Map<string, number>();
  let lastRow = 0;
  for (const unit of unitsOf(held)) {
    const key = keyOf(unit);
    unclaimed.set(key, (unclaimed.get(key) ?? 0) + 1);
    lastRow = Math.max(lastRow, rowOf(unit[0]!) ?? 0);
  }
  return unitsOf(incoming).flatMap((unit) => {
    const key = keyOf(unit);
    const copies = unclaimed.get(key) ?? 0;
    if (copies > 0) {
      unclaimed.set(key, copies - 1);
      return [];
    }
    if (rowOf(unit[0]!) === undefined) return unit;
    const source = `row#${++lastRow}`;
    return unit.map((edge) => ({ ...edge, source }));
  });
}

/** What is compared as a whole: all the edges of a row with no id, and any other edge by itself. */
function unitsOf(edges: readonly EdgeInput[]): EdgeInput[][] {
  const units: EdgeInput[][] = [];
  const rows = new Map<NodeId, EdgeInput[]>();
  for (const edge of edges) {
    const row = rows.get(edge.source);
    if (row !== undefined) {
      row.push(edge);
      continue;
    }
    const unit = [edge];
    units.push(unit);
    if (rowOf(edge) !== undefined) rows.set(edge.source, unit);
  }
  return units;
}

function keyOf(unit: readonly EdgeInput[]): string {
  const keys = unit.map((edge) => {
    const { source, label, value, start, end, order = 0 } = edge;
    return JSON.stringify([rowOf(edge) === undefined ? source : null, label, value, start, end, order]);
  });
  return keys.sort().join();
}

/** The number in the source's name, if that was generated. */
function rowOf({ source }: EdgeInput): number | undefined {
  const digits = GENERATED.exec(String(source))?.[1];
  return digits === undefined ? undefined : Number(digits);
}
