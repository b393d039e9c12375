// Random, so that no input collides every time. Hashes never affect what a read returns, nor in what order.
const SEED = (Math.random() * 2 ** 32) | 0;
// Hashes keep to 30 bits, which every JavaScript engine holds without boxing.
const HASH_MASK = 2 ** 30 - 1;

const float = new Float64Array(1);
const halves = new Int32Array(float.buffer);

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

export function hashInteger(integer: number): number {
  return mix(mix(SEED, integer), 0) & HASH_MASK;
}

export function hashPair(integer: number, number: number): number {
  float[0] = number + 0; // -0 equals 0, but has other bits.
  return mix(mix(mix(mix(SEED, integer), halves[0]!), halves[1]!), 0) & HASH_MASK;
}

/** The last character is added, not mixed in: numbered names get neighbouring buckets, and share their cache misses. */
export function hashString(text: string): number {
  const last = text.length - 1;
  if (last < 0) return 0;
  let hash = SEED;
  for (let i = 0; i < last; i++) hash = mix(hash, text.charCodeAt(i));
  return (mix(hash, last) + text.charCodeAt(last)) & HASH_MASK;
}
