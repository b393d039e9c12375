import { MemoryGraph } from "@siftline/adapter-memory";
import { ref } from "@siftline/core";

const arrival = (graph) => graph.addEvent({ id: "e", time: 5, type: "arrive", actor: ref("ann") });
const moods = (graph) =>
  ["calm", "tired"].map((value) => graph.addEdge({ source: "ann", label: "mood", value, start: 1 }));

function saved() {
  const graph = new MemoryGraph();
  arrival(graph);
  return graph.export();
}

/** For each kind of write: what comes before it, and the write. */
export const crashWrites = {
  addEvent: [moods, arrival],
  setEdge: [moods, (graph) => graph.setEdge({ source: "ann", label: "mood", value: "angry", start: 3 })],
  removeNode: [moods, (graph) => graph.removeNode("ann")],
  import: [() => {}, (graph) => graph.import(saved())],
};
