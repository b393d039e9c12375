export { GraphologyGraph } from "./graphology-graph.ts";
export { fromNodeKey, toNodeKey } from "./mapping/node-key.ts";
export type { EdgeField, GraphologyOptions } from "./mapping/options.ts";
