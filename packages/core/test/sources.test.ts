import { MemoryGraph } from "@siftline/adapter-memory";
import { callbackSource, filteredSource, ref } from "@siftline/core";
import { describe, expect, test } from "vitest";
import { act, engineWith, REPLY } from "./support.ts";

function listen(source) {
  const engine = engineWith(REPLY);
  const heard = [];
  const detach = engine.attach(source);
  engine.on({}, ({ type }) => heard.push(type));
  return { engine, heard, detach };
}

describe("callbackSource", () => {
  const record = { id: 0, source: 7, label: "type", value: "ask", start: 1 };
  const over = (records, now = () => 5) => callbackSource({ edges: () => records, now });

  test("a record is read as a whole edge", () => {
    expect(over([record]).edgesFrom("7", "type")).toStrictEqual([{ ...record, source: "7", end: undefined, order: 0 }]);
  });

  test.each([
    [undefined, "edges(): the result must be a list or another iterable, not undefined"],
    [Promise.resolve([]), "not a Promise"],
    [[null], "edges(): the edge must be an object, not null"],
    [[{ ...record, id: "a" }], "the id of 7.type must be a whole number"],
    [[{ ...record, label: undefined }], "the label of an edge of 7 must be a string"],
    [[{ ...record, value: null }], "type must be a string, a finite number"],
    [[{ ...record, end: 0 }], "cannot end at 0"],
    [[{ ...record, start: 6 }], "7.type starts at 6, but now() is only 5"],
    [[record, record], "two edges have the id 0"],
  ])("the result %j is refused", (records, words) => {
    expect(() => over(records).edgesFrom("7", "type")).toThrow(words);
  });

  test("a missing callback, a bad clock and a bad change are refused", () => {
    expect(() => callbackSource({ edges: () => [] })).toThrow("the callback now must be a function");
    expect(() => over([], () => Number.NaN).now()).toThrow("the result of now() must be");
    let time = 5;
    const source = over([], () => time--);
    expect(() => source.announce([{ type: "new" }])).toThrow("the type of a change must be");
    expect(() => source.now()).toThrow("now() went back from 5 to 4");
  });

  test("a listener that announces a write and then asks finds it known", () => {
    const records = [];
    const source = over(records);
    const play = (start, type) => {
      const edges = Object.entries({ type, actor: ref("ann") }).map(([label, value], i) => {
        return { id: records.length + i, source: type, label, value, start };
      });
      records.push(...edges);
      source.announce(edges.map((edge) => ({ type: "added", edge })));
    };
    const { engine, heard } = listen(source);
    let waiting: unknown;
    const stop = engine.on("advanced", () => {
      stop();
      play(2, "quit");
      waiting = engine.partials(source);
    });
    play(1, "ask");
    expect([waiting, heard]).toEqual([[], ["advanced", "negated"]]);
  });
});

describe("filteredSource", () => {
  function witnessed() {
    const graph = new MemoryGraph();
    const view = filteredSource(graph, ({ source }) => graph.edgesFrom(source, "witness").length > 0);
    const seen = (time, type) => graph.addEvent({ ...act(time, type), id: type, witness: ref("cy") });
    return { graph, view, seen, ...listen(view) };
  }

  test("a hidden event blocks nothing until it is reconsidered, and a second look causes no event", () => {
    const { graph, view, seen, heard } = witnessed();
    const ask = seen(1, "ask");
    const quit = graph.addEvent({ ...act(2, "quit"), id: "quit" });
    seen(3, "answer");
    view.reconsider([...ask, ...quit]);
    expect(heard.splice(0)).toEqual(["advanced", "completed"]);
    graph.addEdge({ source: "quit", label: "witness", value: ref("cy"), start: 4 });
    view.reconsider(quit);
    expect(heard).toContain("retracted");
  });

  test("a hidden event moves the clock", () => {
    const { graph, seen, heard } = witnessed();
    seen(1, "ask");
    graph.addEvent(act(50, "nap"));
    expect(heard).toEqual(["advanced", "expired"]);
  });

  test("a removal is heard even if it takes away what the filter reads", () => {
    const { graph, seen, heard } = witnessed();
    seen(1, "ask");
    seen(2, "answer");
    graph.removeNode("ask");
    expect(heard).toEqual(["advanced", "completed", "retracted"]);
  });

  test("a listener that writes to the source and then asks finds its write known", () => {
    const { view, seen, engine, heard } = witnessed();
    let waiting: unknown;
    engine.on("advanced", () => {
      seen(2, "quit");
      waiting = engine.partials(view);
    });
    seen(1, "ask");
    expect([waiting, heard]).toEqual([[], ["advanced", "negated"]]);
  });

  test("a view with no listeners leaves its source alone", () => {
    const graph = new MemoryGraph();
    let asked = 0;
    listen(filteredSource(graph, () => ++asked > 0)).detach();
    graph.addEvent(act(1, "ask"));
    expect(asked).toBe(0);
  });

  test("bad arguments are refused, as is attaching to a view of a source that announces nothing", () => {
    expect(() => filteredSource(null, () => true)).toThrow("the source must be a DataSource");
    expect(() => filteredSource(new MemoryGraph(), "cy")).toThrow("the filter must be a function");
    expect(() => witnessed().view.reconsider(["ask"])).toThrow("an edge must be one that the source returned");
    expect(() => listen(filteredSource({ edgesFrom: () => [] }, () => true))).toThrow("one with `subscribe`");
  });
});
