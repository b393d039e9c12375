import { type EngineOptions, SiftEngine } from "@siftline/core";
import { parse } from "@siftline/dsl";

/** One measured number, and the most that it should be. */
export interface Figure {
  readonly name: string;
  readonly value: number;
  readonly limit?: number;
  readonly detail: string;
}

export function engineFor(text: string, options?: EngineOptions): SiftEngine {
  const engine = new SiftEngine(options);
  for (const pattern of parse(text).patterns) engine.register(pattern);
  return engine;
}

export function milliseconds(work: () => unknown): number {
  collectGarbage();
  const began = performance.now();
  work();
  return performance.now() - began;
}

/** Takes two measurements in turn, several times, and gives the round with the median ratio. */
export function compare(a: () => number, b: () => number, rounds = 5): { a: number; b: number; ratio: number } {
  const samples = Array.from({ length: rounds }, () => {
    const sample = { a: a(), b: b() };
    return { ...sample, ratio: sample.a / sample.b };
  });
  return samples.sort((x, y) => x.ratio - y.ratio)[rounds >> 1]!;
}

/** Heap and buffers together. */
export function bytesInUse(): number {
  // Buffers are given back by the collection after the one that finds them dead.
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function collectGarbage(): void {
  if (globalThis.gc === undefined) throw new Error("run the benchmarks with node --expose-gc");
  globalThis.gc();
}
