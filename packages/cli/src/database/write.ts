import { existsSync, rmSync } from "node:fs";
import type { GrafeoGraph } from "@siftline/adapter-grafeo";
import { SiftError } from "@siftline/core";
import type { Log } from "@siftline/logs";
import { readManifest, withRefs, writeManifest } from "./manifest.ts";
import { newEdges } from "./new-edges.ts";
import { openDatabase } from "./open.ts";

/** Counts of edges. */
interface Imported {
  readonly added: number;
  readonly known: number;
  readonly total: number;
}

/** Adds what is new in a log as one write. A failure leaves the database as it was, or absent if it was absent. */
export async function addToDatabase(path: string, log: Log, refs: readonly string[]): Promise<Imported> {
  const isNew = !existsSync(path);
  const graph = await openDatabase(path);
  let imported: Imported | undefined;
  try {
    imported = graph.transaction(() => add(graph, path, log, refs));
    return imported;
  } finally {
    graph.close();
    if (isNew && imported === undefined) rmSync(path, { recursive: true, force: true });
  }
}

function add(graph: GrafeoGraph, path: string, log: Log, newRefs: readonly string[]): Imported {
  const earlier = readManifest(graph, path);
  const refs = [...new Set([...(earlier?.refs ?? []), ...newRefs])];
  const incoming = withRefs(log.edges, refs);
  // Facts alone, or nothing at all, need not say what kind the times are.
  const dated = log.rows > 0 || earlier === undefined ? log.dated : earlier.dated;
  if (earlier !== undefined && graph.edgeCount() > 0 && dated !== earlier.dated) {
    const [held, given] = earlier.dated ? ["dates", "numbers"] : ["numbers", "dates"];
    throw new SiftError(
      "invalid-argument",
      `${path}: its times are ${held}, but the log's are ${given}; choose another field with --time, or another database`,
    );
  }
  const edges = newEdges(withRefs(graph.edges(), refs), incoming);
  for (const edge of edges) graph.addEdge(edge);
  writeManifest(graph, { dated, refs, names: [...new Map([...(earlier?.names ?? []), ...log.names])] });
  return { added: edges.length, known: incoming.length - edges.length, total: graph.edgeCount() };
}
