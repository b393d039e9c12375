import { MemoryGraph } from "@siftline/adapter-memory";
import { ref, SiftEngine } from "@siftline/core";
import { expect, it } from "vitest";
import { act, CountingGraph, engineWith, types } from "./support.ts";

// The engine sheds and revives old work only after hundreds of events, which the small random cases never have.
const PATTERNS = `
  pattern reply {
    stage a { a.type = "ask"  a.actor -> ?x  a.target -> ?y }
    stage b { b.type = "answer"  b.actor -> ?y  b.target -> ?x }
    unless { m.type = "quit"  m.actor -> ?x }
    deadline 40
  }
  pattern moody { stage a { a.type = "quit"  a.actor -> ?x  ?x.mood = "sad"  ! a.tag = "joke" } }
  pattern sulk {
    stage a { a.type = "ask"  a.target -> ?y }
    stage b { ?y.mood = "sad" }
    temporal a before b gap ..6
    deadline 8
  }
  pattern ignored {
    stage a { a.type = "ask"  a.actor -> ?x }
    stage b { b.type = "quit"  ?x.mood = "glad"  b.target != ?x }
    unless after b within 5 { m.type = "answer"  m.target -> ?x }
    deadline 2
  }`;

const identity = ({ pattern, bindings, intervals }) =>
  JSON.stringify([pattern, bindings, Object.values(intervals).map(({ start }) => start)]);

function dice(seed) {
  let state = seed;
  return (n) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * n);
  };
}

/** Mostly everyday writes, and now and then one that reaches far back. */
function write(world, edges, time, roll) {
  const pick = (items) => items[roll(items.length)];
  const person = () => `p${roll(12)}`;
  const event = (at) => ({
    time: at,
    type: pick(["ask", "answer", "quit"]),
    actor: ref(person()),
    target: ref(person()),
  });
  const kind = roll(1000);
  if (kind < 900 || edges.length === 0) return world.addEvent(event(time));
  if (kind < 990)
    return [world.setEdge({ source: person(), label: "mood", value: pick(["sad", "glad"]), start: time }).added];
  if (kind < 994) return world.addEvent(event(roll(time)));
  const old = pick(edges);
  const [stored] = world.edgesFrom(old.source, old.label).filter(({ id }) => id === old.id);
  if (kind < 996) return [world.addEdge({ source: old.source, label: "tag", value: "joke", start: old.start })];
  if (stored && kind < 998) world.endEdge(stored, stored.start);
  else if (stored) world.removeEdge(stored);
  return [];
}

it.each([1, 2, 3, 4])("keeps the promise over a long stream with rare changes to the far past: seed %i", (seed) => {
  const roll = dice(seed * 7919);
  const graph = new MemoryGraph();
  const standing = new Set();
  let engine = engineWith(PATTERNS, seed % 2 ? {} : { report: ["completed", "retracted"] });
  const connect = () => {
    engine.on("completed", ({ match }) => expect(standing.size).toBeLessThan(standing.add(identity(match)).size));
    engine.on("retracted", ({ match }) => expect(standing.delete(identity(match))).toBe(true));
    return engine.attach(graph);
  };
  const detach = connect();
  const edges = [];
  for (let i = 1; i <= 6000; i++) {
    const time = i >> 2;
    edges.push(...write(graph, edges, time, roll));
    if (i % 25 === 0) engine.whatIf(graph, (world) => [0, 1, 2].map((step) => write(world, edges, time + step, roll)));
    if (i === 3000) {
      detach();
      engine = SiftEngine.restore(engine.save(), graph);
      connect();
    }
    if (i % 1500 === 0) expect([...standing].sort()).toEqual(engine.evaluate(graph).map(identity).sort());
  }
  expect(engine.stats().filter(({ counts }) => counts.completed === 0)).toEqual([]);
  expect(engine.stats().some(({ counts }) => counts.retracted > 0)).toBe(true);
});

it("reports each partial match of a long stream once as it comes and once as it goes", () => {
  const roll = dice(5);
  const graph = new MemoryGraph();
  // The two wait as long after the same events, and the second cannot finish until late in the stream.
  const engine = engineWith(`${PATTERNS.slice(0, PATTERNS.indexOf("pattern moody"))}
    pattern rare {
      stage a { a.type = "ask"  a.actor -> ?x  a.target -> ?y }
      stage b { b.type = "bow"  b.actor -> ?y }
      stage c { c.type = "answer"  c.actor -> ?x }
      deadline 40
    }`);
  const open = new Set();
  engine.on("advanced", ({ partial }) => expect(open.size).toBeLessThan(open.add(partial.id).size));
  for (const type of ["negated", "expired"])
    engine.on(type, ({ partial }) => expect(open.delete(partial.id)).toBe(true));
  engine.attach(graph);
  const event = (time, types) => ({
    ...act(time, types[roll(types.length)], `p${roll(9)}`),
    target: ref(`p${roll(9)}`),
  });
  for (let time = 0; time < 1500; time++) {
    graph.addEvent(event(time, ["ask", "answer", "quit", time > 700 ? "bow" : "ask"]));
    if (time % 20 === 0) engine.whatIf(graph, (world) => world.addEvent(event(time + roll(60), ["bow"])));
    if (time % 50 === 0)
      expect([...open].sort()).toEqual(
        engine
          .partials(graph)
          .map(({ id }) => id)
          .sort(),
      );
  }
  expect(engine.stats().map(({ counts }) => counts.completed > 0 && counts.expired > 0)).toEqual([true, true]);
});

it("closes a window on time although its pattern first came alive in a what-if", () => {
  const graph = new MemoryGraph();
  const engine = engineWith(`pattern p {
    stage a { a.type = "ask" } stage b { b.type = "bow" } unless after a within 10 { m.type = "quit" } }`);
  engine.attach(graph);
  graph.setTime(0);
  const tried = engine.whatIf(graph, (world) => [act(50, "ask"), act(70, "bow")].map((event) => world.addEvent(event)));
  expect(types(tried.events)).toContain("completed");
  graph.addEvent(act(0, "ask"));
  graph.addEvent(act(1, "bow"));
  const heard = [];
  engine.on("completed", () => heard.push(graph.now()));
  for (const time of [10, 11, 12]) graph.setTime(time);
  expect(heard).toEqual([11]);
});

it("reads no more of a fact for `ever` as its history grows", () => {
  const graph = new CountingGraph();
  const engine = engineWith(`
    pattern sad { stage a { a.type = "ask"  a.actor -> ?x  ever ?x.mood = "sad" } }
    pattern any { stage a { a.type = "ask"  a.actor -> ?x  ever ?x.mood -> ?mood } }`);
  engine.attach(graph);
  for (let start = 0; start < 1000; start++) {
    graph.setEdge({ source: "ann", label: "mood", value: start % 2 ? "sad" : "glad", start });
    graph.addEvent(act(start, "ask"));
  }
  expect(engine.stats().map(({ counts }) => counts.completed)).toEqual([999, 1999]);
  expect(engine.evaluate(graph)).toHaveLength(2998);
  expect(graph.handedOut).toBeLessThan(30_000);
});
