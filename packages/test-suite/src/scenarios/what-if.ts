import { expect } from "vitest";
import { expectError, Game } from "../golden/game.ts";
import { eventLine } from "../golden/lines.ts";
import type { Scenarios } from "../golden/scenario.ts";
import { act } from "../golden/story.ts";
import { askAndAnswer, UNLESS_QUIT } from "./ask-and-answer.ts";

const ASK = act(1, "ask", "ann");
const ANSWER = act(2, "answer", "ann");
const COMPLETED = "completed p a=@ask1 b=@answer2 c=@ann";

export const whatIf: Scenarios = {
  incremental_what_if_tells_only_its_caller(graph) {
    const game = new Game(graph, askAndAnswer(), [ASK]);
    expect(game.engine.whatIf(graph, (world) => world.addEvent(ANSWER)).events.map(eventLine)).toEqual([COMPLETED]);
    expect([game.heard(), graph.edgesFrom("answer2", "type"), graph.now()]).toEqual([[], [], 1]);
    expect(game.add(ANSWER)).toEqual([COMPLETED]);
  },

  incremental_what_if_shows_what_would_die(graph) {
    const game = new Game(graph, askAndAnswer(`${UNLESS_QUIT} deadline 3`), [ASK, act(2, "ask", "bo")]);
    const { events } = game.engine.whatIf(graph, (world) => {
      world.addEvent(act(3, "quit", "bo"));
      world.setTime(9);
    });
    expect(events.map(eventLine)).toEqual(["negated p a=@ask2 c=@bo by quit3", "expired p a=@ask1 c=@ann"]);
    expect(game.partials()).toEqual(["p a=@ask1 c=@ann", "p a=@ask2 c=@bo"]);
  },

  incremental_what_ifs_nest(graph) {
    const { engine } = new Game(graph, askAndAnswer());
    const outer = engine.whatIf(graph, (world) => {
      world.addEvent(ASK);
      return [1, 2].flatMap(() => engine.whatIf(world, (inner) => inner.addEvent(ANSWER)).events);
    });
    expect(outer.events.map(eventLine)).toEqual(["advanced p a=@ask1 c=@ann"]);
    expect(outer.result.map(eventLine)).toEqual([COMPLETED, COMPLETED]);
  },

  incremental_what_if_that_throws_leaves_no_trace(graph) {
    const game = new Game(graph, askAndAnswer(), [ASK]);
    const before = game.engine.save();
    const attempt = (): unknown =>
      game.engine.whatIf(graph, (world) => {
        world.addEvent(ANSWER);
        throw new Error("bad plan");
      });
    expect(attempt).toThrow("bad plan");
    expect(game.engine.save()).toEqual(before);
    expect(game.add(ANSWER)).toEqual([COMPLETED]);
  },

  incremental_what_if_refuses_what_it_could_not_undo(graph) {
    const { engine } = new Game(graph, askAndAnswer());
    expectError(() => engine.whatIf(graph, () => engine.remove("p")), "invalid-argument", "not during a what-if");
    const { result: world } = engine.whatIf(graph, (world) => world);
    expectError(() => world.addEvent(ASK), "invalid-argument", "its callback has returned");
  },
};
