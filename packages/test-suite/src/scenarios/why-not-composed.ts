import { ref } from "@siftline/core";
import { expect } from "vitest";
import type { Scenarios } from "../golden/scenario.ts";
import { act, engineFor, explain } from "../golden/story.ts";

const stage = (anchor: string, type: string): string =>
  `stage ${anchor} { ${anchor}.type = "${type}"  ${anchor}.actor -> ?who }`;
const REPLY = `${stage("q", "ask")} ${stage("r", "answer")}`;
const PARTS = `
  private pattern slip { ${stage("s", "slip")} }
  private pattern reply { ${REPLY} unless { m.type = "quit"  m.actor -> ?who } deadline 5 }`;
const SEQUENCE = `${PARTS} compose p = slip >> reply sharing(who)`;
const CHOICE = `${PARTS} compose p = reply | slip`;
const ann = (...types: string[]): ReturnType<typeof act>[] => types.map((type, i) => act(i + 1, type, "ann"));

export const whyNotComposed: Scenarios = {
  gap_sequence_reports_every_stage_under_its_prefix(graph) {
    expect(explain(graph, SEQUENCE, ann("slip", "ask")).misses[0]).toMatchObject({
      cause: "missing",
      stage: "b_r",
      bindings: { who: ref("ann"), a_s: ref("slip1"), b_q: ref("ask2") },
      stages: [
        { stage: "a_s", status: "matched" },
        { stage: "b_q", status: "matched" },
        { stage: "b_r", status: "unmatched" },
      ],
    });
  },

  gap_sequence_part_that_began_too_early_is_out_of_order(graph) {
    expect(explain(graph, SEQUENCE, ann("ask", "slip", "answer")).misses[0]).toMatchObject({
      cause: "order",
      stage: "b_q",
      culprit: "ask1",
      message:
        "With ann as who, slip happened (slip slip2 at 2); then reply never began: ask ask1 at 1 came too early for stage b_q, which must come after slip slip2 at 2.",
    });
  },

  gap_sequence_part_keeps_its_own_blocker_despite_an_early_match(graph) {
    const { misses } = explain(graph, SEQUENCE, ann("ask", "answer", "slip", "ask", "quit", "answer"));
    expect(misses).toMatchObject([{ cause: "blocked", stage: "b_r", culprit: "quit5" }]);
  },

  gap_sequence_carries_the_shared_variables_on(graph) {
    const { misses } = explain(graph, SEQUENCE, [act(1, "slip", "ann"), act(2, "ask", "bo"), act(3, "answer", "bo")]);
    expect(misses).toMatchObject([{ cause: "clause", stage: "b_q", culprit: "ask2" }]);
  },

  gap_repeat_says_how_often_it_happened(graph) {
    const [miss] = explain(graph, `${PARTS} compose p = slip * 3 sharing(who)`, ann("slip", "slip")).misses;
    expect(miss).toMatchObject({ stage: "rep2_s", bindings: { rep0_s: ref("slip1"), rep1_s: ref("slip2") } });
    expect(miss?.message).toContain("slip happened 2 of 3 times");
  },

  gap_range_with_too_short_a_chain(graph) {
    const [miss] = explain(graph, `${PARTS} compose p = slip * 4.. sharing(who)`, ann("slip", "slip")).misses;
    expect(miss).toMatchObject({ stage: "last_s", bindings: { first_s: ref("slip1") } });
    expect(miss?.message).toContain("slip happened 2 of 4 times");
  },

  gap_range_with_too_long_a_chain(graph) {
    const given = { first_s: ref("slip1"), last_s: ref("slip4") };
    const events = ann("slip", "slip", "slip", "slip");
    const [miss] = explain(graph, `${PARTS} compose p = slip * 2..3 sharing(who)`, events, { given }).misses;
    expect(miss).toMatchObject({ cause: "blocked", culprit: "slip3", repair: { remove: [{ source: "slip3" }] } });
    expect(miss?.message).toContain("slip happened 4 times");
  },

  gap_choice_has_the_misses_of_all_its_alternatives(graph) {
    expect(explain(graph, CHOICE, ann("ask")).misses.map((miss) => miss.stage)).toEqual(["r", "s"]);
  },

  gap_choice_alternative_is_blocked_by_a_kept_rival(graph) {
    expect(explain(graph, CHOICE, ann("ask", "slip", "answer")).matched).toBe(true);
    expect(engineFor(CHOICE).whyNot(graph, "p_reply")).toMatchObject({
      pattern: "p_reply",
      matched: false,
      misses: [{ cause: "blocked", stage: "r", culprit: "slip2" }],
    });
  },

  gap_choice_with_variables_given_from_two_alternatives(graph) {
    const { misses } = explain(graph, CHOICE, ann("ask", "slip"), { given: { q: ref("ask1"), s: ref("slip2") } });
    expect(misses).toMatchObject([{ cause: "missing", message: expect.stringContaining("no one alternative") }]);
  },

  gap_once_per_is_blocked_by_the_first_of_its_cast(graph) {
    const events = ann("ask", "answer", "answer");
    const { misses } = explain(graph, `pattern p { ${REPLY} once per ?who }`, events, { given: { r: ref("answer3") } });
    expect(misses).toMatchObject([
      { cause: "blocked", culprit: "answer2", repair: { remove: [{ source: "answer2" }] } },
    ]);
  },
};
