import type { GrafeoDB, JsEdge, JsNode } from "@grafeo-db/js";
import { type Edge, SiftError } from "@siftline/core";
import { Contents } from "./contents.ts";
import { damaged } from "./errors.ts";
import {
  type Commit,
  commitSchema,
  decodeText,
  edgeSchema,
  HEAD_ID,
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

/** Whether nothing was ever written, not even the head. */
export function isBlank(database: GrafeoDB): boolean {
  return database.nodeCount() === 0 && database.currentEpoch() === 0n;
}

/** Reads and checks the whole database as of its last commit, and changes nothing. */
export function readContents(database: GrafeoDB): Contents {
  if (isBlank(database)) return new Contents();
  const contents = new Contents(readHead(database));
  const names = readNodes(database, contents);
  const edges: { edge: Edge; ofEvent: boolean }[] = [];
  for (const record of scan(database.edgeCount(), (id) => database.getEdge(id))) {
    const properties = committedProperties("edge", record, contents);
    if (properties) edges.push(readEdge(record, properties, names, contents));
  }
  edges.sort((a, b) => a.edge.id - b.edge.id);
  for (const { edge, ofEvent } of edges) contents.cache.apply({ type: "edge", edge, ofEvent });
  return contents;
}

function readHead(database: GrafeoDB): Commit {
  const head = database.getNode(HEAD_ID);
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
function readNodes(database: GrafeoDB, contents: Contents): Map<number, string> {
  const names = new Map<number, string>();
  for (const record of scan(database.nodeCount(), (id) => database.getNode(id))) {
    const { id } = record;
    const properties = id !== HEAD_ID && committedProperties("node", record, contents);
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

/** Grafeo numbers its records from 0, and deleted ones leave gaps. */
function* scan<Item>(count: number, get: (id: number) => Item | null): Iterable<Item> {
  for (let id = 0, found = 0; found < count; id++) {
    const record = get(id);
    if (!record) continue;
    found++;
    yield record;
  }
}
