import { GraphologyGraph } from "@siftline/adapter-graphology";
import { MemoryGraph } from "@siftline/adapter-memory";

export const adapters = { mem: () => new MemoryGraph(), graphology: () => new GraphologyGraph() };
