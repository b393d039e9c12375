import type { SiftEngine } from "@siftline/core";
import { expect, test } from "vitest";
import type { TestGraph } from "../src/index.ts";
import { adapters } from "./support/adapters.ts";
import type { Dice } from "./support/dice.ts";
import { attached, type Move, play, randomMoves, sessionWith, write } from "./support/moves.ts";
import { forAllCases } from "./support/random-cases.ts";

test("the same writes give the same events in the same order on every adapter, attached or told by hand", () => {
  forAllCases((each) => {
    const games = Object.values(adapters).map((create) => attached(create(), each.patterns()));
    const byHand = sessionWith(adapters.mem(), each.patterns());
    for (const move of randomMoves(each.edges, each.dice())) {
      const events = play(byHand, move);
      for (const game of games) expect(game.hear([move]), byHand.explain("the events differ")).toEqual(events);
    }
  });
});

/** Makes the moves in a what-if, now and then trying the next few in one inside it first, and checks the events. */
function tryOut(engine: SiftEngine, graph: TestGraph, moves: readonly Move[], wanted: unknown[][], dice: Dice) {
  const { events } = engine.whatIf(graph, (world) => {
    for (const [i, move] of moves.entries()) {
      if (i > 0 && dice.chance(10)) tryOut(engine, world, moves.slice(i, i + 6), wanted.slice(i, i + 6), dice);
      write(world, move);
    }
  });
  expect(events).toEqual(wanted.flat());
}

test("a what-if gives the events of the real writes, and leaves no trace", () => {
  forAllCases((each) => {
    const dice = each.dice();
    const moves = randomMoves(each.edges, dice);
    const plain = attached(adapters.mem(), each.patterns());
    const wanted = moves.map((move) => plain.hear([move]));
    const { graph, engine, hear } = attached(dice.pick(Object.values(adapters))(), each.patterns());
    for (const [i, move] of moves.entries()) {
      if (dice.chance(6)) {
        const before = [engine.partials(graph), engine.save(), [...graph.edges()], graph.now()];
        const end = i + 1 + dice.below(40);
        tryOut(engine, graph, moves.slice(i, end), wanted.slice(i, end), dice);
        // The real game never makes these, so it cannot cover their traces.
        engine.whatIf(graph, (world) => {
          for (const edge of graph.edges()) if (dice.chance(15)) world.removeEdge(edge);
          for (const edge of each.edges)
            if (dice.chance(15)) world.addEdge({ ...edge, start: dice.below(edge.start + 1) });
          world.setTime(Math.max(world.now(), 0) + dice.below(5));
        });
        expect([engine.partials(graph), engine.save(), [...graph.edges()], graph.now()]).toEqual(before);
      }
      expect(hear([move])).toEqual(wanted[i]);
    }
    expect(engine.save()).toEqual(plain.engine.save());
  });
});

test("the promise holds for the enabled patterns, however they are disabled, enabled and replaced", () => {
  forAllCases((each) => {
    const dice = each.dice();
    const versions = each.patterns();
    const current = new Map(versions.map((pattern) => [pattern.name, pattern]));
    let session = sessionWith(dice.pick(Object.values(adapters))(), versions);
    const enable = (name: string) => session.engine.enable(name);
    const disable = (name: string) => session.engine.disable(name);
    const replace = (name: string) => {
      current.set(name, { ...dice.pick(versions), name });
      session.engine.replace(current.get(name)!);
    };
    const restore = () => {
      session = session.restoredIn(adapters.mem());
    };
    const check = () => {
      for (const name of current.keys()) enable(name);
      session.patterns = [...current.values()];
      session.endTick();
      session.checkPromise();
    };
    for (const move of randomMoves(each.edges, dice)) {
      while (dice.chance(15)) {
        const [step, { name }] = [dice.pick([enable, disable, disable, replace, restore, check]), dice.pick(versions)];
        session.note(`${step.name} ${name}`);
        step(name);
      }
      const paused = session.engine.stats().filter(({ status }) => status === "disabled");
      const speakers = play(session, move).map(({ pattern }) => pattern);
      expect(paused.filter(({ pattern }) => speakers.includes(pattern))).toEqual([]);
    }
    check();
  });
});
