import assert from "node:assert/strict";
import { Graph, SiftError } from "siftline";
import { parse } from "siftline/dsl";
import { MemoryGraph } from "siftline/memory";

assert.ok(new MemoryGraph() instanceof Graph);
assert.throws(() => parse("pattern {"), SiftError);
