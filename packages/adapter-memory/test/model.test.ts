import fc from "fast-check";
import { expect, test } from "vitest";
import { ListModel, nodesOf, randomSteps } from "../../test-suite/test/support/list-model.ts";
import { MemoryGraph } from "../src/index.ts";

class MemoryModel extends ListModel<MemoryGraph> {
  protected override inOrder(edges) {
    return [...edges];
  }

  forget({ label, start, pick }) {
    const keepLabels = pick % 4 === 0 ? [label] : [];
    this.graph.forget({ before: start, keepLabels });
    const isPassing = (edge) => this.eventIds.has(edge.id) && !keepLabels.includes(edge.label);
    const gone = this.drop((edge) =>
      edge.end === undefined ? isPassing(edge) && edge.start < start : edge.end < start,
    );
    // Forgetting is not announced.
    for (const { id } of gone) this.heard.delete(id);
    const needed = new Set([...this.lasting, ...this.list.flatMap(nodesOf)]);
    for (const node of gone.flatMap(nodesOf)) if (!needed.has(node)) this.nodes.delete(node);
    expect([[...this.graph.edges()], new Set(this.graph.nodes())]).toEqual([this.list, this.nodes]);
  }
}

test("a graph that forgets agrees with a plain list, and lists a label's edges in the order of their ids", () => {
  const property = fc.property(randomSteps(400, { forget: 2 }), (steps) => {
    const model = new MemoryModel(new MemoryGraph());
    model.play(steps, (step) => model.forget(step));
  });
  fc.assert(property, { seed: 1, numRuns: 120 });
});
