const LENGTH = 6;
const PREFIXES = 36 ** LENGTH;
let latest = Math.floor(Math.random() * PREFIXES);

/**
 * What one adapter puts before an id to make an edge's key. It starts at random, so that exported graphs can be merged.
 * graphology's own keys would do, but from 13 characters on V8 joins strings lazily, and they are slow to look up.
 */
export function newKeyPrefix(): string {
  latest = (latest + 1) % PREFIXES;
  return latest.toString(36).padStart(LENGTH, "0");
}
