import { readLogs } from "../src/index.ts";

/** Reads a document that arrives in chunks of `size` bytes. */
export async function readXml(content, options = {}, size = 1 << 16) {
  const buffer = Buffer.from(content);
  const bytes = Array.from({ length: Math.ceil(buffer.length / size) }, (_, i) =>
    buffer.subarray(i * size, (i + 1) * size),
  );
  const notes = [];
  const log = await readLogs([{ name: "log.xml", bytes }], { ...options, onNote: (note) => notes.push(note) });
  const edges = [...log.edges];
  const values = (label) => edges.filter((edge) => edge.label === label).map(({ value }) => value);
  return { dated: log.dated, names: log.names, edges, notes, values };
}

export const TIME = '<date key="time:timestamp" value="2024-03-01T10:00:00.000+01:00"/>';

/** An XES log whose one event has these attributes, on line 2. */
export const oneEvent = (attributes) => `<log><trace><event>${TIME}\n${attributes}</event></trace></log>`;
