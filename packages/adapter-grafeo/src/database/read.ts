import type { JsEdge, JsNode } from "@grafeo-db/js";
import { type Edge, SiftError } from "@siftline/core";
import { Contents } from "./contents.ts";
import { damaged } from "./errors.ts";
import {
  type Commit,
  commitSchema,
  decodeText,
  edgeSchema,
  HEAD_LABEL,
  LAYOUT_VERSION,
  METADATA_LABEL,
  metadataSchema,
  NODE_LABEL,
  nodeSchema,
  parseRecord,
  stampSchema,
} from "./layout.ts";
import type { Address } from "./records.ts";
import type { Space } from "./space.ts";

/** Reads and checks a whole graph as of its last commit, and changes nothing. */
export function readContents(space: Space): Contents {
  if (space.isBlank()) return new Contents();
  const contents = new Contents(readHead(space));
  const names = readNodes(space, contents);
  const edges: { edge: Edge; ofEvent: boolean }[] = [];
  for (const record of space.edges()) {
    const properties = committedProperties("edge", record, contents);
    if (properties) edges.push(readEdge(record, properties, names, contents));
  }
  edges.sort((a, b) => a.edge.id - b.edge.id);
  for (const { edge, ofEvent } of edges) contents.cache.apply({ type: "edge", edge, ofEvent });
  return contents;
}

function readHead(space: Space): Commit {
  const head = space.database.getNode(space.headId);
  if (!head?.hasLabel(HEAD_LABEL))
    throw new SiftError("bad-save", "it is a Grafeo database, but not one of Siftline's");
  const version = head.get("version");
  if (typeof version === "number" && version > LAYOUT_VERSION) {
    const problem = `its layout is version ${version}, and this Siftline reads up to ${LAYOUT_VERSION}; upgrade Siftline`;
    throw new SiftError("bad-save", problem);
  }
  if (version !== LAYOUT_VERSION) throw damaged("it has no valid version");
  return parseRecord(commitSchema, head.get("committed"), "its last commit");
}

/** Gives the nodes' names by their ids. */
function readNodes(space: Space, contents: Contents): Map<number, string> {
  const names = new Map<number, string>();
  for (const record of space.nodes()) {
    const { id } = record;
    const properties = id !== space.headId && committedProperties("node", record, contents);
    if (!properties) continue;
    const place = `node ${id}`;
    if (record.hasLabel(NODE_LABEL)) {
      const { name, lasting } = parseRecord(nodeSchema, properties, place);
      claim(contents.nodeIds, name, { kind: "node", id });
      names.set(id, name);
      contents.cache.apply({ type: "node", name, isLasting: lasting });
    } else if (record.hasLabel(METADATA_LABEL)) {
      const { name, text } = parseRecord(metadataSchema, properties, place);
      claim(contents.metadataIds, name, { kind: "node", id });
      contents.cache.apply({ type: "metadata", key: name, value: text });
    } else throw damaged(`${place} is neither a ${NODE_LABEL} nor ${METADATA_LABEL}`);
  }
  return names;
}

function readEdge(
  record: JsEdge,
  properties: object,
  names: ReadonlyMap<number, string>,
  { commit, edgeIds }: Contents,
): { edge: Edge; ofEvent: boolean } {
  const place = `edge ${record.id}`;
  const { id, literal, since: start, until: end, sequence, ofEvent } = parseRecord(edgeSchema, properties, place);
  const [source, target] = [names.get(record.sourceId), names.get(record.targetId)];
  if (source === undefined || target === undefined) throw damaged(`${place} does not join two of the graph's nodes`);
  if (id >= commit.nextEdgeId) throw damaged(`${place} has an id that was never given out`);
  if (start > (commit.clock ?? -Infinity)) throw damaged(`${place} starts after the clock`);
  if ((end ?? start) < start) throw damaged(`${place} ends before it starts`);
  claim(edgeIds, id, { kind: "edge", id: record.id });
  const label = decodeText(record.edgeType);
  return { edge: { id, source, label, value: literal ?? { node: target }, start, end, order: sequence }, ofEvent };
}

/** Nothing, if the record is no part of the last commit. Notes what an interrupted write has left on it. */
function committedProperties(kind: Address["kind"], record: JsNode | JsEdge, contents: Contents): object | undefined {
  const { id } = record;
  const properties = record.properties();
  const { write, pending } = parseRecord(stampSchema, properties, `${kind} ${id}`);
  const last = contents.commit.write;
  // Only one write is ever under way, so anything later means a wrong head, and must not be swept away.
  if (Math.max(write, pending?.write ?? 0) > last + 1) throw damaged(`${kind} ${id} is newer than the last commit`);
  if (write <= last && !pending) return properties;
  const set = write > last ? undefined : pending!.write > last ? {} : pending!.set;
  contents.unsettled.push({ kind, id, set });
  return set && { ...properties, ...set };
}

function claim<Key>(ids: Map<Key, number>, key: Key, { kind, id }: Address): void {
  if (ids.has(key)) throw damaged(`${kind} ${id} repeats ${kind} ${ids.get(key)}`);
  ids.set(key, id);
}
