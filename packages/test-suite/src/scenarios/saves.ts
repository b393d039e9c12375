import { SiftEngine } from "@siftline/core";
import { expect } from "vitest";
import { expectError, Game } from "../golden/game.ts";
import { eventLine } from "../golden/lines.ts";
import type { Scenarios, TestGraph } from "../golden/scenario.ts";
import { act, engineFor } from "../golden/story.ts";
import { ANY_ASK, askAndAnswer } from "./ask-and-answer.ts";

const PAST = [act(1, "ask", "ann"), act(2, "answer", "ann")];

/** Saves an engine, and opens the save as a game would read it from a file. */
function reopened(engine: SiftEngine, graph: TestGraph): SiftEngine {
  return SiftEngine.restore(JSON.parse(JSON.stringify(engine.save())), graph);
}

export const saves: Scenarios = {
  incremental_restored_engine_goes_on_and_repeats_no_match(graph) {
    const engine = reopened(new Game(graph, askAndAnswer(), PAST).engine, graph);
    const events = graph.addEvent(act(3, "answer", "ann")).flatMap((edge) => engine.onEdgeAdded(graph, edge));
    expect(events.map(eventLine)).toEqual(["completed p a=@ask1 b=@answer3 c=@ann"]);
  },

  incremental_restored_engine_keeps_windows_and_deadlines(graph) {
    const quiet = 'pattern q { stage a { a.type = "ask" } unless after a within 5 { m.type = "quit" } }';
    const engine = reopened(new Game(graph, `${askAndAnswer("deadline 3")} ${quiet}`, PAST).engine, graph);
    const ticks = [4, 5, 6, 7].map((time) => {
      graph.setTime(time);
      return engine.endTick(graph).map(eventLine);
    });
    expect(ticks).toEqual([[], ["expired p a=@ask1 c=@ann"], [], ["completed q a=@ask1"]]);
  },

  incremental_save_between_two_values_of_a_field_keeps_their_turns(graph) {
    const original = engineFor(`${ANY_ASK} pattern r { stage a { a.type = "plea" } }`);
    const [ask, plea] = graph.addEvent({ id: "e", time: 1, type: ["ask", "plea"] });
    original.onEdgeAdded(graph, ask!);
    const engine = reopened(original, graph);
    expect(engine.onEdgeAdded(graph, ask!)).toEqual([]);
    expect(engine.onEdgeAdded(graph, plea!).map(eventLine)).toEqual(["completed r a=@e"]);
  },

  incremental_restored_engine_notices_a_change_to_a_field_that_joins_two_stages(graph) {
    const pattern =
      'pattern p { stage a { a.type = "ask"  a.actor -> ?c } stage b { b.type = "answer"  b.actor != ?c } }';
    const past = [act(1, "ask", "ann"), act(2, "answer", "bo")];
    const engine = reopened(new Game(graph, pattern, past).engine, graph);
    const edge = graph.edgesFrom("answer2", "actor")[0]!;
    graph.removeEdge(edge);
    expect(engine.onEdgeRemoved(graph, edge).map(eventLine)).toEqual(["retracted p a=@ask1 b=@answer2 c=@ann"]);
  },

  incremental_damaged_save_is_refused(graph) {
    const saved = new Game(graph, askAndAnswer(), PAST).engine.save();
    expectError(() => SiftEngine.restore({ ...saved, clock: "noon" }, graph), "bad-save", "damaged at clock");
    expectError(() => SiftEngine.restore(null, graph), "bad-save", "lacks the format");
    expectError(() => SiftEngine.restore(JSON.stringify(saved), graph), "bad-save", "JSON.parse");
  },

  incremental_newer_save_is_refused(graph) {
    const saved = { ...new Game(graph, askAndAnswer()).engine.save(), version: 99 };
    expectError(() => SiftEngine.restore(saved, graph), "bad-save", "version 99, from a newer Siftline");
  },

  incremental_save_of_another_graph_is_refused(graph) {
    const saved = new Game(graph, askAndAnswer(), PAST).engine.save();
    graph.endEdge(graph.edgesFrom("ask1", "actor")[0]!, 2);
    expectError(() => SiftEngine.restore(saved, graph), "bad-save", 'its edges labelled "actor" differ');
  },
};
