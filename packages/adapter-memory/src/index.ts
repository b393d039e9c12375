export { MemoryGraph } from "./memory-graph.ts";
