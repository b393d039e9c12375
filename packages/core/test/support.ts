import { MemoryGraph } from "@siftline/adapter-memory";
import { ref, SiftEngine } from "@siftline/core";
import { parse } from "@siftline/dsl";

export const REPLY = `pattern reply {
  stage a { a.type = "ask"  a.actor -> ?who }
  stage b { b.type = "answer"  b.actor -> ?who }
  unless { m.type = "quit"  m.actor -> ?who }
  deadline 10
}`;

export function engineWith(text, options?) {
  const engine = new SiftEngine(options);
  for (const pattern of parse(text).patterns) engine.register(pattern);
  return engine;
}

export const act = (time, type, actor = "ann") => ({ time, type, actor: ref(actor) });

export const tell = (engine, graph, event) => graph.addEvent(event).flatMap((edge) => engine.onEdgeAdded(graph, edge));

export const types = (events) => events.map(({ type }) => type);

/** Counts the edges that it hands out, as a measure of work that needs no clock. */
export class CountingGraph extends MemoryGraph {
  handedOut = 0;

  override edgesAt(source, label, time) {
    return [...this.#count(super.edgesAt(source, label, time))];
  }

  override edgesFrom(...args: Parameters<MemoryGraph["edgesFrom"]>) {
    return [...this.#count(super.edgesFrom(...args))];
  }

  override firstEdges(source, label, value?) {
    return [...this.#count(super.firstEdges(source, label, value))];
  }

  override edgesLabelled(label, value?) {
    return this.#count(super.edgesLabelled(label, value));
  }

  *#count(edges) {
    for (const edge of edges) {
      this.handedOut++;
      yield edge;
    }
  }
}
