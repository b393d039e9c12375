import { MemoryGraph } from "@siftline/adapter-memory";
import { PatternBuilder, ref, SiftEngine } from "@siftline/core";
import { parse } from "@siftline/dsl";
import { describe, expect, it } from "vitest";
import { act, engineWith, REPLY, types } from "./support.ts";

function game() {
  const graph = new MemoryGraph();
  const engine = engineWith(REPLY);
  const heard = [];
  const detach = engine.attach(graph);
  engine.on({}, (event) => heard.push(event));
  return { graph, engine, heard, detach };
}

function onFirstEvent(engine, listener) {
  const stop = engine.on({}, () => {
    stop();
    listener();
  });
}

describe("a listener that has written to the graph", () => {
  it("finds its write in what-ifs and among the stories under way, and hears of it once", () => {
    const { graph, engine, heard } = game();
    let found = [];
    onFirstEvent(engine, () => {
      graph.addEvent(act(2, "ask", "bo"));
      const { events } = engine.whatIf(graph, (world) => world.addEvent(act(3, "answer", "bo")));
      found = [types(events), engine.partials(graph, { node: "bo" }).length];
    });
    graph.addEvent(act(1, "ask", "ann"));
    expect(found).toEqual([["completed"], 1]);
    expect(types(heard)).toEqual(["advanced", "advanced"]);
  });

  it("makes a save that still owes the events of that write", () => {
    const { graph, engine, heard } = game();
    let saved = {};
    onFirstEvent(engine, () => {
      graph.addEvent(act(2, "answer", "ann"));
      saved = engine.save();
    });
    graph.addEvent(act(1, "ask", "ann"));
    expect(types(heard)).toEqual(["advanced", "completed"]);
    expect(types(SiftEngine.restore(saved, graph).endTick(graph))).toEqual(["completed"]);
  });
});

describe("an engine", () => {
  it("refuses a second graph, whose events would join the stories of the first", () => {
    const { graph, engine, detach } = game();
    graph.addEvent(act(1, "ask", "ann"));
    expect(() => engine.partials(new MemoryGraph())).toThrow("partials: this engine follows another graph");
    detach();
    expect(() => engine.attach(new MemoryGraph())).toThrow("attach: this engine follows another graph");
    engine.attach(graph);
    expect(engine.partials(graph)).toHaveLength(1);
  });

  it("calls a save with a damaged pattern a bad save", () => {
    const { graph, engine } = game();
    const saved = engine.save();
    saved.patterns[0].pattern.steps = [];
    expect(() => SiftEngine.restore(saved, graph)).toThrow(expect.objectContaining({ code: "bad-save" }));
  });

  it.each([
    [({ engine }) => engine.register(REPLY), "this is text"],
    [({ engine }) => engine.register(parse(REPLY)), "this is a whole file"],
    [({ engine }) => engine.register(parse(REPLY).patterns), "this is a list"],
    [({ engine }) => engine.register(new PatternBuilder("p")), "call its build() first"],
    [({ engine, graph }) => engine.whatIf(graph, async () => {}), "ready at once, not a Promise"],
    [({ engine, graph }) => engine.evaluate(graph, { given: new Map([["who", 1]]) }), "not a Map"],
    [({ engine, graph }) => engine.partials(graph, { node: ref("ann") }), `a node's id, not ref("ann")`],
    [({ graph }) => graph.addEvent({ time: new Date(0), type: "ask" }), "a finite number, not a Date"],
  ])("names what it was given by mistake: %#", (call, message) => expect(() => call(game())).toThrow(message));
});
