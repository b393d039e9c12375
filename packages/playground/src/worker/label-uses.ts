import { type Edge, formatName, formatValue, isRef, type Literal } from "@siftline/core";
import type { LabelUse } from "../protocol.ts";

const VALUES_OFFERED = 200;

/** The labels of a log and their commonest values, for completion. */
export function labelUses(edges: readonly Edge[]): LabelUse[] {
  const tallies = new Map<string, { literals: Map<Literal, number>; nodes: Map<string, number> }>();
  for (const { label, value } of edges) {
    if (!tallies.has(label)) tallies.set(label, { literals: new Map(), nodes: new Map() });
    const { literals, nodes } = tallies.get(label)!;
    if (isRef(value)) nodes.set(value.node, (nodes.get(value.node) ?? 0) + 1);
    else literals.set(value, (literals.get(value) ?? 0) + 1);
  }
  return Array.from(tallies, ([label, { literals, nodes }]) => ({
    label: formatName(label),
    literals: commonest(literals).map(formatValue),
    nodes: commonest(nodes).map(formatName),
  }));
}

function commonest<Item>(counts: ReadonlyMap<Item, number>): Item[] {
  const ranked = [...counts].sort(([, a], [, b]) => b - a);
  return ranked.slice(0, VALUES_OFFERED).map(([item]) => item);
}
