export { GrafeoGraph } from "./grafeo-graph.ts";
export type { GrafeoOptions } from "./options.ts";
