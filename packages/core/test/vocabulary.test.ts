import { MemoryGraph } from "@siftline/adapter-memory";
import { compose, nodeRefSchema, ref, SiftEngine, Vocabulary } from "@siftline/core";
import { parse } from "@siftline/dsl";
import { describe, expect, test } from "vitest";
import * as classic from "zod";
import * as mini from "zod/mini";

const ann = ref("ann");
const staged = (body) => parse(`pattern p { ${body} }`).patterns[0];

describe.each([
  ["zod", classic],
  ["zod/mini", mini],
])("With %s", (_, z) => {
  const game = new Vocabulary({
    events: z.discriminatedUnion("type", [
      z.object({ type: z.literal("arrive"), actor: nodeRefSchema, place: z.optional(z.object({ room: z.string() })) }),
      z.object({
        type: z.enum(["pay", "tip"]),
        actor: nodeRefSchema,
        coins: z._default(z.number().check(z.gte(1)), 1),
        seenBy: z.optional(z.array(nodeRefSchema)),
        notes: z.optional(z.record(z.string(), z.string())),
      }),
    ]),
    facts: z.object({ mood: z.enum(["calm", "angry"]) }),
  });

  test("declared writes and patterns find a story, with defaults filled in", () => {
    const graph = new MemoryGraph();
    const world = game.writer(graph);
    world.setEdge({ source: "ann", label: "mood", value: "calm", start: 0 });
    world.addEvent({ id: "e", time: 4, end: 6, type: "tip", actor: ann, seenBy: [ann], notes: { a: "b" } });
    const pattern = game
      .pattern("p")
      .stage("a", (a) =>
        a.is("type", "tip").bind("coins", "n").is("coins", ">", 0).is("notes.a", "b").is([ann, "mood"], "calm"),
      )
      .build();
    const engine = new SiftEngine();
    engine.register(pattern);
    expect(engine.evaluate(graph, { pattern })).toMatchObject([
      { bindings: { a: ref("e"), n: 1 }, intervals: { a: { start: 4, end: 6 } } },
    ]);
  });

  test.each([
    ["addEvent", { type: "arive", actor: ann }, 'not "arive"; did you mean "arrive"?'],
    ["addEvent", { actor: ann }, "type is missing"],
    ["addEvent", { type: "pay" }, "actor is missing"],
    ["addEvent", { type: "pay", actor: "ann" }, 'actor must be a node, not "ann"'],
    ["addEvent", { type: "pay", actor: ann, seenBy: [ann, 2] }, "seenBy must be a node, not 2"],
    ["addEvent", { type: "pay", actor: ann, coin: 2 }, '"coin" is not a field of "pay" events; did you mean "coins"?'],
    ["addEvent", { type: "pay", actor: ann, coins: 0 }, "coins cannot be 0: Too small"],
    ["addEvent", { type: "arrive", actor: ann, place: { rom: "x" } }, 'did you mean "place.room"?'],
    ["addEvent", { type: "arrive", actor: ann, place: "inn" }, "place: Invalid input: expected object"],
    ["addEvent", { type: "pay", actor: ann, ["__proto__"]: 1 }, '"__proto__" is not a field'],
    ["addEvent", null, "the event must be an object"],
    ["addEdge", { source: "a", label: "constructor", value: 1, start: 0 }, '"constructor" is not a declared fact'],
    ["setEdge", { source: "a", label: "mood", value: "clam", start: 0 }, 'did you mean "calm"?'],
  ])("%s refuses %j and changes nothing", (method, input, message) => {
    const graph = new MemoryGraph();
    expect(() => game.writer(graph)[method](input)).toThrow(message);
    expect(graph.export()).toEqual(new MemoryGraph().export());
  });

  test.each([
    ['stage a { a.tpye = "pay" }', 'clause 1: "tpye" is not a declared label; did you mean "type"?'],
    ['stage a { a.type in ["pay", "arive"] }', 'did you mean "arrive"?'],
    ['stage a { a.type = "arrive" a.coins > 1 }', '"coins" is not a field of "arrive" events'],
    ['stage a { a.actor = "ann" }', 'actor must be a node, not "ann"'],
    ['stage a { a.coins < "3" }', 'coins must be a number, not "3"'],
    ["stage a { a.mood in 1..2 }", 'mood must be "calm" or "angry", not 1'],
    ["stage a { a.coins = 1 } unless after a { m.coins = 0 }", "unless block 1, clause 1: coins cannot be 0"],
    ["concurrent { stage a { a.coins = 1 } stage b { b.mood -> calm } }", "not the node calm"],
  ])("the pattern %s is refused", (body, message) => {
    expect(() => game.check(staged(body))).toThrow(message);
  });

  test("the builder checks when it builds", () => {
    expect(() =>
      game
        .pattern("p")
        .stage("a", (a) => a.is("mod", 1))
        .build(),
    ).toThrow('did you mean "mood"?');
  });

  test("every fault in a composition's parts is reported once, with its path", () => {
    const part = staged("stage a { a.x = 1 a.y = 1 }");
    const problems = [0, 1].map((i) => expect.objectContaining({ path: ["parts", 0, "steps", 0, "clauses", i] }));
    expect(() => game.check(compose.repeat("c", part, 3))).toThrow(expect.objectContaining({ problems }));
  });

  test("schemas of the wrong shape are refused", () => {
    expect(() => new Vocabulary({ events: z.string() })).toThrow("events must be z.object");
    expect(() => new Vocabulary({ facts: { mood: z.string() } })).toThrow("facts must be z.object");
    expect(() => new Vocabulary({ event: z.object({}) })).toThrow('not "event"');
  });
});
