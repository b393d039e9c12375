import type { Format } from "./format.ts";

/** In the order in which they are asked whether they recognise a file. */
export const FORMATS: readonly Format[] = [
  // One a line.
];
