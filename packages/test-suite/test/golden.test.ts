import { GrafeoGraph } from "@siftline/adapter-grafeo";
import { adapterTests } from "../src/index.ts";
import { adapters } from "./support/adapters.ts";

adapterTests({ ...adapters, grafeo: () => new GrafeoGraph() });
