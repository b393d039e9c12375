import { MemoryGraph } from "siftline/memory";
import { adapterTests } from "siftline/test-suite";

class OwnGraph extends MemoryGraph {}

adapterTests({ own: () => new OwnGraph() });
