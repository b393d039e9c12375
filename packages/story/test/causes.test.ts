import { GrafeoGraph } from "@siftline/adapter-grafeo";
import { GraphologyGraph } from "@siftline/adapter-graphology";
import { MemoryGraph } from "@siftline/adapter-memory";
import { ref, SiftError } from "@siftline/core";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { causalSurprise, traceCauses, traceEffects } from "../src/index.ts";

const REASON = { toCause: { reason: 1 } };

/** Events by their times, and links written "source label target". */
function history(times, links, graph = new MemoryGraph()) {
  for (const [id, time] of Object.entries(times)) graph.addEvent({ id, time, type: "event" });
  for (const link of links) {
    const [source, label, target] = link.split(" ");
    graph.addEdge({ source, label, value: ref(target), start: times[source] ?? 0 });
  }
  return graph;
}
const route = (chain) => [chain.cause, ...chain.links().map((link) => link.effect)].join(">");
const routes = (chains) => Array.from(chains, route);
const plain = (chains) => Array.from(chains, (chain) => ({ ...chain, links: chain.links() }));

describe("the formulas", () => {
  const graph = history({ insult: 0, rumour: 20, feud: 30, duel: 40 }, [
    "insult led_to feud",
    "feud hint rumour",
    "duel reason feud",
  ]);
  const options = { toCause: { reason: 0.9, hint: 0.2 }, toEffect: { led_to: 0.6 }, gapScale: 10 };

  it("weigh the weakest link, the competing causes and the span", () => {
    const figures = Array.from(traceCauses(graph, "duel", options), (c) => [route(c), c.span, c.confidence, c.score]);
    expect(figures).toEqual([
      // 0.9 × 1 ÷ (1 + 10/10)
      ["feud>duel", 10, 0.9, expect.closeTo(0.45, 12)],
      // 0.6 × (0.6/0.8 × 1) ÷ (1 + 40/10) = 0.45 ÷ 5
      ["insult>feud>duel", 40, 0.6, expect.closeTo(0.09, 12)],
      // 0.2 × (0.2/0.8 × 1) ÷ (1 + 20/10) = 0.05 ÷ 3
      ["rumour>feud>duel", 20, 0.2, expect.closeTo(1 / 60, 12)],
    ]);
  });

  it("score a chain alike from its cause, and show each link", () => {
    const [, chain] = traceEffects(graph, "insult", options);
    expect(chain.score).toBeCloseTo(0.09, 12);
    expect(chain.links()).toEqual([
      { cause: "insult", effect: "feud", label: "led_to", weight: 0.6, gap: 30, share: expect.closeTo(0.75, 12) },
      { cause: "feud", effect: "duel", label: "reason", weight: 0.9, gap: 10, share: 1 },
    ]);
  });

  it("make an event as surprising as its best chain is poor", () => {
    expect(causalSurprise(graph, "insult", options)).toBe(1);
    // The insult: 0.6 × 0.75 ÷ 4 = 0.1125. The rumour: 0.2 × 0.25 ÷ 2 = 0.025.
    expect(causalSurprise(graph, "feud", options)).toBeCloseTo(0.8875, 12);
    // 1 − 1 ÷ (1 + 10/100)
    expect(causalSurprise(graph, "duel", REASON)).toBeCloseTo(1 / 11, 12);
    expect(causalSurprise(graph, "duel", { ...REASON, gapScale: Infinity })).toBe(0);
  });
});

describe("a link", () => {
  it("never runs against time or order, to itself, to a literal or to what is no event", () => {
    const graph = history({ a: 5, tie: 5, later: 6, text: 0 }, [
      "a reason tie",
      "a reason later",
      "a reason a",
      "a reason gone",
    ]);
    graph.addEvent({ id: "next", time: 5, order: 1, type: "event" });
    for (const value of [ref("next"), "text"]) graph.addEdge({ source: "a", label: "reason", value, start: 5 });
    expect(plain(traceCauses(graph, "a", REASON))).toMatchObject([{ cause: "tie", score: 1 }]);
    for (const id of ["later", "next", "text"]) expect(routes(traceEffects(graph, id, REASON))).toEqual([]);
  });

  it("may run against time by the tolerance, and pays for the gap", () => {
    const graph = history({ move: 0, hiring: 25 }, ["move reason hiring"]);
    expect(routes(traceCauses(graph, "move", { ...REASON, tolerance: 24 }))).toEqual([]);
    const loose = { ...REASON, tolerance: 25 };
    for (const chains of [traceCauses(graph, "move", loose), traceEffects(graph, "hiring", loose)]) {
      // 1 ÷ (1 + 25/100)
      expect(plain(chains)).toMatchObject([{ cause: "hiring", span: 25, score: 0.8 }]);
    }
  });

  it("counts once, by its heaviest label", () => {
    const graph = history({ a: 0, b: 0 }, ["b hint a", "b reason a", "b reason a", "a led_to b"]);
    const chains = plain(traceCauses(graph, "b", { toCause: { hint: 0.1, reason: 0.5 }, toEffect: { led_to: 0.3 } }));
    expect(chains).toMatchObject([{ score: 0.5, links: [{ label: "reason", share: 1 }] }]);
  });

  it("counts after it has ended, but not before it starts", () => {
    const graph = history({ 1: 0, 2: 1 }, []);
    graph.addEdge({ source: 2, label: "reason", value: ref(1), start: 5, end: 6 });
    expect(routes(traceCauses(graph, 2, { ...REASON, at: 4 }))).toEqual([]);
    expect(routes(traceCauses(graph, 2, { ...REASON, at: 9 }))).toEqual(["1>2"]);
  });

  it("may have any name, as may an event", () => {
    const graph = history({ constructor: 0, ["__proto__"]: 1 }, ["__proto__ __proto__ constructor"]);
    const chains = traceCauses(graph, "__proto__", { toCause: { ["__proto__"]: 1 } });
    expect(routes(chains)).toEqual(["constructor>__proto__"]);
  });
});

describe("the search", () => {
  it("gives a spent visit to the better of two equally short chains", () => {
    const graph = history({ a: 0, b: 1, c: 1, d: 2 }, ["d reason b", "d reason c", "b hint a", "c reason a"]);
    const options = { toCause: { reason: 1, hint: 0.1 } };
    expect(routes(traceCauses(graph, "d", options))).toEqual(["b>d", "c>d", "a>c>d"]);
    expect(routes(traceCauses(graph, "d", { ...options, maxVisits: 2 })).slice(2)).toEqual(["a>c>d", "a>b>d"]);
    expect(routes(traceCauses(graph, "d", { ...options, limit: 1 }))).toEqual(["b>d"]);
    expect(routes(traceCauses(graph, "d", { ...options, limit: 0 }))).toEqual([]);
  });

  it("follows 100,000 links each way, and reads only as far as it is asked", { timeout: 60_000 }, () => {
    const graph = new MemoryGraph();
    for (let id = 0; id <= 100_000; id++)
      graph.addEvent({ id, time: 0, type: "event", reason: ref(id - 1), echo: ref(99_999) });
    // Every event also leads back to the second on the trail, so each step has a far loop to notice.
    const back = [...traceCauses(graph, 100_000, { toCause: { reason: 1, echo: 0.5 }, maxVisits: 2 })];
    for (const chains of [back, [...traceEffects(graph, 0, REASON)]]) {
      expect(chains.length).toBe(100_000);
      expect(chains.at(-1)).toMatchObject({ cause: "0", effect: "100000", hops: 100_000, confidence: 1 });
      expect(
        chains
          .at(-1)
          .links()
          .filter((link, index) => link.cause === String(index)).length,
      ).toBe(100_000);
    }
    const reads = vi.spyOn(graph, "edgesFrom");
    traceCauses(graph, 100_000, REASON).next();
    expect(reads).toHaveBeenCalledTimes(3);
  });

  it("ends when every event causes every other", () => {
    const clique = (size) => {
      const ids = Array.from({ length: size }, (_, id) => id);
      const graph = new MemoryGraph();
      for (const id of ids) graph.addEvent({ id, time: 0, type: "event", reason: ids.map(ref) });
      return graph;
    };
    expect([...traceCauses(clique(100), 0, REASON)].length).toBe(99);
    expect([...traceEffects(clique(100), 0, { ...REASON, maxVisits: 3 })].length).toBe(297);
    // 4 + 4×3 + 4×3×2 + 4×3×2×1
    expect([...traceCauses(clique(5), 0, { ...REASON, maxVisits: Infinity })].length).toBe(64);
  });

  const node = fc.integer({ min: 0, max: 5 });
  const worlds = fc.record({
    times: fc.array(fc.integer({ min: 0, max: 1 }), { minLength: 6, maxLength: 6 }),
    links: fc.array(fc.tuple(node, fc.constantFrom("reason", "led_to"), node), { minLength: 8, maxLength: 24 }),
    maxHops: fc.integer({ min: 1, max: 6 }),
  });
  const labels = { toCause: { reason: 0.7 }, toEffect: { led_to: 0.1 } };
  const written = (links) => links.map((link) => link.join(" "));

  it("finds what a plain enumeration finds, and reaches every event within the hops on one visit", () => {
    const agrees = fc.property(worlds, ({ times, links, maxHops }) => {
      const joined = (a, b) =>
        written(links).some((link) => link === `${b} reason ${a}` || link === `${a} led_to ${b}`);
      const paths = [[0]];
      for (const path of paths) {
        const last = path.at(-1);
        for (const [next, time] of times.entries()) {
          const fits = path.length <= maxHops && !path.includes(next) && time >= times[last];
          if (fits && joined(last, next)) paths.push([...path, next]);
        }
      }
      paths.shift();
      const graph = history(times, written(links));
      const all = routes(traceEffects(graph, 0, { ...labels, maxHops, maxVisits: Infinity }));
      expect(all.sort()).toEqual(paths.map((path) => path.join(">")).sort());
      const reached = Array.from(traceEffects(graph, 0, { ...labels, maxHops }), (chain) => Number(chain.effect));
      expect(reached.sort()).toEqual([...new Set(paths.map((path) => path.at(-1)))].sort());
    });
    fc.assert(agrees, { seed: 7, numRuns: 200 });
  });

  it("gives the same chains on every adapter, whatever the order of the edges", () => {
    const agrees = fc.property(worlds, ({ times, links }) => {
      const traced = (graph) =>
        [traceCauses, traceEffects].map((trace) => plain(trace(graph, 0, { ...labels, maxVisits: 2 })));
      const expected = traced(history(times, written(links)));
      for (const Adapter of [MemoryGraph, GraphologyGraph, GrafeoGraph]) {
        expect(traced(history(times, written(links).reverse(), new Adapter()))).toEqual(expected);
      }
    });
    fc.assert(agrees, { seed: 7, numRuns: 25 });
  });
});

describe("bad input", () => {
  const graph = history({ a: 3 }, []);

  it.each([
    [undefined, "the options must be an object, not undefined"],
    [{}, "name a label in toCause or toEffect"],
    [{ toCause: ["reason"] }, "toCause must be an object of weights by label, not a list"],
    [{ toEffect: new Map() }, "toEffect must be an object of weights by label, not a Map"],
    [{ toCause: { reason: 0 } }, 'the weight of "reason" must be a number above 0 and up to 1, not 0'],
    [{ toEffect: { led_to: 2 } }, 'the weight of "led_to" must be a number above 0 and up to 1, not 2'],
    [{ ...REASON, maxHop: 1 }, 'there is no option "maxHop"'],
    [{ ...REASON, maxVisits: 0 }, "maxVisits must be a whole number from 1 up, not 0"],
    [{ ...REASON, tolerance: -1 }, "tolerance must be a number from 0 up, not -1"],
    [{ ...REASON, gapScale: NaN }, "gapScale must be a number above 0, not NaN"],
    [{ ...REASON, eventLabel: "kind" }, '"a" is not an event: it has no "kind" edge.'],
    [{ ...REASON, at: 2 }, '"a" is not an event: it has no "type" edge by time 2.'],
  ])("is refused at the call: %j", (options, message) => {
    expect(() => traceCauses(graph, "a", options)).toThrow(`traceCauses: ${message}`);
    expect(() => causalSurprise(graph, "a", options)).toThrow(SiftError);
  });

  it("includes a graph or an event of the wrong kind", () => {
    expect(() => traceEffects(null, "a", REASON)).toThrow("the graph must be a DataSource, not null");
    expect(() => traceEffects(graph, {}, REASON)).toThrow("the event must be a string or a finite number");
  });
});
