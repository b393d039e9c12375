import { ref } from "@siftline/core";
import { expect } from "vitest";
import type { Scenarios } from "../golden/scenario.ts";
import { act, explain } from "../golden/story.ts";
import { askAndAnswer } from "./ask-and-answer.ts";

const UNLESS_QUIT = askAndAnswer('unless { m.type = "quit"  m.actor -> ?c }');

export const whyNot: Scenarios = {
  gap_none_when_the_pattern_matches(graph) {
    const explanation = explain(graph, askAndAnswer(), [act(1, "ask", "ann"), act(2, "answer", "ann")]);
    expect(explanation).toMatchObject({ matched: true, misses: [] });
  },

  gap_missing_first_stage_in_an_empty_graph(graph) {
    expect(explain(graph, askAndAnswer(), []).misses[0]).toMatchObject({ cause: "missing", stage: "a", closeness: 0 });
  },

  gap_missing_stage_keeps_the_earlier_bindings(graph) {
    expect(explain(graph, askAndAnswer(), [act(1, "ask", "ann")]).misses[0]).toMatchObject({
      cause: "missing",
      stage: "b",
      bindings: { a: ref("ask1"), c: ref("ann") },
    });
  },

  gap_clause_blames_the_event_with_the_wrong_actor(graph) {
    const events = [act(1, "ask", "ann"), act(2, "answer", "bo")];
    expect(explain(graph, askAndAnswer(), events).misses[0]).toMatchObject({
      cause: "clause",
      stage: "b",
      culprit: "answer2",
    });
  },

  gap_clause_gives_the_value_found(graph) {
    const [miss] = explain(graph, askAndAnswer(), [act(1, "ask", "ann"), act(2, "answer", "bo")]).misses;
    expect(miss?.stages[1]?.clauses).toMatchObject([{ status: "passed" }, { status: "failed", found: [ref("bo")] }]);
  },

  gap_stages_each_have_a_status(graph) {
    const events = [act(1, "ask", "ann"), act(2, "answer", "bo")];
    expect(explain(graph, askAndAnswer(), events).misses[0]).toMatchObject({
      stages: [
        { status: "matched", passed: 2 },
        { status: "partly-matched", passed: 1 },
      ],
    });
  },

  gap_stages_after_the_miss_are_not_reached(graph) {
    expect(explain(graph, askAndAnswer(), [act(2, "answer", "bo")]).misses[0]).toMatchObject({
      stages: [{ status: "unmatched" }, { status: "not-reached" }],
    });
  },

  gap_order_blames_the_event_that_came_early(graph) {
    const events = [act(1, "answer", "ann"), act(2, "ask", "ann")];
    expect(explain(graph, askAndAnswer(), events).misses[0]).toMatchObject({
      cause: "order",
      stage: "b",
      culprit: "answer1",
    });
  },

  gap_deadline_when_too_late(graph) {
    const events = [act(1, "ask", "ann"), act(7, "answer", "ann")];
    expect(explain(graph, askAndAnswer("deadline 5"), events).misses[0]).toMatchObject({ cause: "deadline" });
  },

  gap_temporal_when_too_soon(graph) {
    const events = [act(1, "ask", "ann"), act(2, "answer", "ann")];
    expect(explain(graph, askAndAnswer("temporal a before b gap 5.."), events).misses[0]).toMatchObject({
      cause: "temporal",
    });
  },

  gap_blocked_blames_the_blocker(graph) {
    const events = [act(1, "ask", "ann"), act(2, "quit", "ann"), act(3, "answer", "ann")];
    expect(explain(graph, UNLESS_QUIT, events).misses[0]).toMatchObject({ cause: "blocked", culprit: "quit2" });
  },

  gap_blocked_message_names_the_blocker(graph) {
    const events = [act(1, "ask", "ann"), act(2, "quit", "ann"), act(3, "answer", "ann")];
    expect(explain(graph, UNLESS_QUIT, events).misses[0]).toMatchObject({ message: expect.stringContaining("quit2") });
  },

  gap_waiting_while_a_window_is_open(graph) {
    const events = [act(1, "ask", "ann"), act(2, "answer", "ann")];
    expect(explain(graph, askAndAnswer('unless after b within 9 { m.type = "quit" }'), events).misses[0]).toMatchObject(
      { cause: "waiting" },
    );
  },

  gap_nearest_miss_comes_first(graph) {
    const events = [act(0, "ask", "bo"), act(1, "ask", "ann"), act(2, "quit", "ann"), act(3, "answer", "ann")];
    expect(explain(graph, UNLESS_QUIT, events).misses[0]).toMatchObject({
      cause: "blocked",
      bindings: { c: ref("ann") },
    });
  },

  gap_given_asks_about_one_character(graph) {
    const events = [act(0, "ask", "bo"), act(1, "ask", "ann"), act(2, "answer", "ann")];
    expect(explain(graph, askAndAnswer(), events, { given: { c: ref("bo") } }).misses[0]).toMatchObject({
      cause: "clause",
      bindings: { c: ref("bo") },
    });
  },

  gap_at_asks_about_an_earlier_time(graph) {
    const events = [act(1, "ask", "ann"), act(3, "answer", "ann")];
    expect(explain(graph, askAndAnswer(), events, { at: 2 }).misses[0]).toMatchObject({ cause: "missing", stage: "b" });
  },
};
