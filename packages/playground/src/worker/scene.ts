import { type Edge, escapeControls, formatValue, isRef, ref } from "@siftline/core";
import { showValue } from "../format.ts";
import type { Lane, Mark, Scene } from "../protocol.ts";
import { labelUses } from "./label-uses.ts";
import type { World } from "./world.ts";

// A graph does not say which nodes are characters, or which field says what happened, so the usual names decide.
const DEED = /^(event_?)?(type|kind|action|verb|activity|event)$|^concept:name$/i;
const DOER = /^(actor|agent|subject|who|character|player|user|attacker|speaker|from|hfid)(_?(id|name))?$/i;
const OTHER = /^(target|victim|recipient|other|to)(_?(id|name))?$/i;
const PROP = /item|artifact|place|location|site|region/i;
const NOBODY = "(nobody)";
const FIELDS_SHOWN = 12;

/** Lays a log out in lanes. `bound` are the labels that the patterns bind, whose text may name characters. */
export function sceneOf(world: World, bound: ReadonlySet<string>): Scene {
  const { edges, graph, dated, notes } = world;
  const lanes = new Map<string, Lane & { index: number }>();
  const laneOf = (id: string): number => {
    if (!lanes.has(id)) lanes.set(id, { id, name: showValue(ref(id), world), index: lanes.size });
    return lanes.get(id)!.index;
  };
  const events = eventsIn(edges);
  const marks: Mark[] = [];
  for (const edge of edges) {
    const { source: node, start, end } = edge;
    const fields = events.get(node);
    if (fields === undefined) {
      const label = `${escapeControls(edge.label)} ${showValue(edge.value, world)}`;
      marks.push({ node, start, end, lanes: [laneOf(node)], label, detail: describe([edge]), isFact: true });
    } else if (fields[0] === edge) {
      const deed = fields.find(({ label }) => DEED.test(label));
      const label = showValue(deed?.value ?? ref(node), world);
      const cast = castOf(fields, bound).map(laneOf);
      marks.push({ node, start, end: (deed ?? edge).end, lanes: cast, label, detail: describe(fields), isFact: false });
    }
  }
  const ticks = new Set(edges.map(({ start }) => start));
  if (Number.isFinite(graph.now())) ticks.add(graph.now());
  return { lanes: [...lanes.values()], marks, ticks: [...ticks], labels: labelUses(edges), dated, notes };
}

/** The nodes that say what happened, or whose several edges all start at once, each with its edges. */
function eventsIn(edges: readonly Edge[]): Map<string, Edge[]> {
  const bySource = new Map<string, Edge[]>();
  const referred = new Set<string>();
  for (const edge of edges) {
    if (!bySource.get(edge.source)?.push(edge)) bySource.set(edge.source, [edge]);
    if (isRef(edge.value) && (DOER.test(edge.label) || OTHER.test(edge.label))) referred.add(edge.value.node);
  }
  for (const [node, fields] of bySource) {
    const isAtOnce = fields[0]!.start === fields.at(-1)!.start;
    const isEvent = isAtOnce && !referred.has(node) && (fields.length > 1 || DEED.test(fields[0]!.label));
    if (!isEvent) bySource.delete(node);
  }
  return bySource;
}

/** Those involved in an event, the doer first. */
function castOf(fields: readonly Edge[], bound: ReadonlySet<string>): string[] {
  const doers = fields.filter(({ label }) => DOER.test(label));
  const named = fields.filter(
    ({ label, value }) =>
      OTHER.test(label) || isRef(value) || (typeof value === "string" && bound.has(label) && !DEED.test(label)),
  );
  const people = [...doers, ...named.filter(({ label }) => !PROP.test(label))];
  const names = (people.length > 0 ? people : named).map(({ value }) => (isRef(value) ? value.node : String(value)));
  return names.length > 0 ? [...new Set(names)] : [NOBODY];
}

function describe(fields: readonly Edge[]): string {
  return fields
    .slice(0, FIELDS_SHOWN)
    .map(({ label, value }) => `${escapeControls(label)} ${isRef(value) ? "->" : "="} ${formatValue(value)}`)
    .join("\n");
}
