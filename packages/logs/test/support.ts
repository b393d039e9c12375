import { readLogs } from "../src/index.ts";

/** A source whose chunks have `size` bytes. */
export function sourceOf(content, name = "log", size = Infinity) {
  const all = Buffer.from(content);
  const bytes = [];
  for (let at = 0; at < all.length; at += size) bytes.push(all.subarray(at, at + size));
  return { name, bytes };
}

export async function read(content, options = {}, size = Infinity) {
  const notes = [];
  const sources = [content].flat().map((one) => sourceOf(one, "log", size));
  const log = await readLogs(sources, { ...options, onNote: (note) => notes.push(note) });
  const edges = [...log.edges];
  const of = (label) => edges.filter((edge) => edge.label === label);
  return { ...log, edges, notes, of, values: (label) => of(label).map(({ value }) => value) };
}
