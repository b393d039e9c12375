import { MemoryGraph } from "siftline/memory";
import { goldenTests, scenarios } from "siftline/test-suite";

class OwnGraph extends MemoryGraph {}

goldenTests({ own: () => new OwnGraph() }, scenarios);
