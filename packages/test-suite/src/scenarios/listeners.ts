import { expect } from "vitest";
import { expectError, Game } from "../golden/game.ts";
import { eventLine } from "../golden/lines.ts";
import type { Scenarios } from "../golden/scenario.ts";
import { act } from "../golden/story.ts";
import { ANY_ASK, askAndAnswer, UNLESS_QUIT } from "./ask-and-answer.ts";

export const listeners: Scenarios = {
  incremental_attached_engine_hears_until_detached(graph) {
    const game = new Game(graph, ANY_ASK);
    expect(game.add(act(1, "ask"))).toEqual(["completed q a=@ask1"]);
    game.detach();
    expect(game.add(act(2, "ask"))).toEqual([]);
  },

  incremental_listener_picks_by_type_and_pattern_until_removed(graph) {
    const game = new Game(graph, `${askAndAnswer()} ${ANY_ASK}`);
    const heard: string[] = [];
    const stop = game.engine.on({ type: "completed", pattern: "p" }, (event) => heard.push(eventLine(event)));
    game.add(act(1, "ask", "ann"), act(2, "answer", "ann"));
    stop();
    game.add(act(3, "answer", "ann"));
    expect(heard).toEqual(["completed p a=@ask1 b=@answer2 c=@ann"]);
  },

  incremental_listener_may_add_events(graph) {
    const game = new Game(graph, `${askAndAnswer()} ${ANY_ASK}`);
    game.engine.on("advanced", () => graph.addEvent(act(2, "answer", "ann")));
    expect(game.add(act(1, "ask", "ann"))).toEqual([
      "advanced p a=@ask1 c=@ann",
      "completed q a=@ask1",
      "completed p a=@ask1 b=@answer2 c=@ann",
    ]);
  },

  incremental_listener_error_reaches_the_writer_and_loses_nothing(graph) {
    const game = new Game(graph, `${askAndAnswer()} ${ANY_ASK}`);
    game.engine.on("advanced", () => {
      throw new Error("no quest log");
    });
    expect(() => game.add(act(1, "ask", "ann"))).toThrow("no quest log");
    expect(game.heard()).toEqual(["advanced p a=@ask1 c=@ann", "completed q a=@ask1"]);
    expect(game.add(act(2, "answer", "ann"))).toEqual(["completed p a=@ask1 b=@answer2 c=@ann"]);
  },

  incremental_listener_that_could_never_hear_is_refused(graph) {
    const { engine } = new Game(graph, ANY_ASK, [], { report: ["completed"] });
    expectError(() => engine.on({ pattern: "z" }, eventLine), "unknown-pattern", '"z"');
    expectError(() => engine.on("expired", eventLine), "invalid-argument", 'does not report "expired"');
  },

  incremental_events_come_as_losses_then_gains_in_order_of_registration(graph) {
    const past = [act(1, "ask", "bo"), act(2, "ask", "ann")];
    const game = new Game(graph, `${ANY_ASK} ${askAndAnswer("deadline 3")}`, past);
    expect(game.add(act(9, "ask", "cy"))).toEqual([
      "expired p a=@ask1 c=@bo",
      "expired p a=@ask2 c=@ann",
      "completed q a=@ask9",
      "advanced p a=@ask9 c=@cy",
    ]);
  },

  incremental_late_events_complete_and_retract(graph) {
    const game = new Game(graph, askAndAnswer(`${UNLESS_QUIT} deadline 3`), [act(3, "answer", "ann"), act(9, "nap")]);
    expect(game.add(act(1, "ask", "ann"))).toEqual(["completed p a=@ask1 b=@answer3 c=@ann"]);
    expect(game.add(act(2, "quit", "ann"))).toEqual(["retracted p a=@ask1 b=@answer3 c=@ann"]);
  },
};
