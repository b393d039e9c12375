import { ref, type Value } from "@siftline/core";
import { expect } from "vitest";
import { matchLine } from "../golden/lines.ts";
import type { Scenarios, TestGraph } from "../golden/scenario.ts";
import { act, engineFor, sift } from "../golden/story.ts";

const HARDER = `pattern p {
  stage a { a.type = "hit"  a.force -> ?f }
  stage b { b.type = "hit"  b.force > ?f }
}`;
const SHARE = `pattern p {
  stage a { a.sum -> ?s  a.heirs -> ?n }
  let each = ?s / ?n
  where ?each > 1
}`;

/** Gives each value an event of its own, and returns those that pass the test. */
function passing(graph: TestGraph, test: string, values: readonly Value[]): Value[] {
  const events = values.map((value, time) => ({ id: `e${time}`, time, value }));
  const lines = sift(graph, `pattern p { stage a { a.value ${test} } }`, events);
  return values.filter((_, time) => lines.includes(`p a=@e${time}`));
}

export const values: Scenarios = {
  batch_value_equals_only_its_own_kind(graph) {
    expect(passing(graph, "= 1", [1, 2, "1", true, ref("1")])).toEqual([1]);
  },

  batch_value_differs_from_other_kinds(graph) {
    expect(passing(graph, "!= 1", [1, 2, "1", true])).toEqual([2, "1", true]);
  },

  batch_value_less_excludes_its_bound(graph) {
    expect(passing(graph, "< 2", [1, 2, 3])).toEqual([1]);
  },

  batch_value_at_most_includes_its_bound(graph) {
    expect(passing(graph, "<= 2", [1, 2, 3])).toEqual([1, 2]);
  },

  batch_value_greater_excludes_its_bound(graph) {
    expect(passing(graph, "> 2", [1, 2, 3])).toEqual([3]);
  },

  batch_value_at_least_includes_its_bound(graph) {
    expect(passing(graph, ">= 2", [1, 2, 3])).toEqual([2, 3]);
  },

  batch_value_text_has_an_order(graph) {
    expect(passing(graph, '< "m"', ["ann", "zed"])).toEqual(["ann"]);
  },

  batch_value_other_kinds_have_no_order(graph) {
    expect(passing(graph, ">= 0", ["1", true, ref("1")])).toEqual([]);
  },

  batch_value_node_is_not_its_name(graph) {
    expect(passing(graph, "-> ann", ["ann", ref("ann"), ref("bo")])).toEqual([ref("ann")]);
  },

  batch_value_name_is_not_its_node(graph) {
    expect(passing(graph, '= "ann"', ["ann", ref("ann")])).toEqual(["ann"]);
  },

  batch_value_false_is_not_zero_or_empty(graph) {
    expect(passing(graph, "= false", [false, 0, ""])).toEqual([false]);
  },

  batch_value_list_admits_only_its_items(graph) {
    expect(passing(graph, 'in ["x", 2]', ["x", "y", 2, "2"])).toEqual(["x", 2]);
  },

  batch_value_range_includes_both_bounds(graph) {
    expect(passing(graph, "in -1..2.5", [-2, -1, 2.5, 2.6, "1"])).toEqual([-1, 2.5]);
  },

  batch_value_beats_an_earlier_one(graph) {
    const events = [
      { ...act(1, "hit"), force: 2 },
      { ...act(2, "hit"), force: 5 },
    ];
    expect(sift(graph, HARDER, events)).toEqual(["p a=@hit1 b=@hit2 f=2"]);
  },

  batch_value_fails_to_beat_an_equal_one(graph) {
    const events = [
      { ...act(1, "hit"), force: 2 },
      { ...act(2, "hit"), force: 2 },
    ];
    expect(sift(graph, HARDER, events)).toEqual([]);
  },

  batch_let_binds_what_it_computes(graph) {
    expect(sift(graph, SHARE, [{ ...act(1, "loot"), sum: 10, heirs: 4 }])).toEqual(["p a=@loot1 each=2.5 n=4 s=10"]);
  },

  batch_let_fails_on_division_by_zero(graph) {
    expect(sift(graph, SHARE, [{ ...act(1, "loot"), sum: 10, heirs: 0 }])).toEqual([]);
  },

  batch_let_fails_on_text(graph) {
    expect(sift(graph, SHARE, [{ ...act(1, "loot"), sum: "10", heirs: 4 }])).toEqual([]);
  },

  batch_where_fails_the_stage(graph) {
    expect(sift(graph, SHARE, [{ ...act(1, "loot"), sum: 4, heirs: 4 }])).toEqual([]);
  },

  batch_where_calls_a_host_function(graph) {
    const pattern = "pattern p { stage a { a.force -> ?f } where odd(?f) }";
    const engine = engineFor(pattern, { functions: { odd: (force) => Number(force) % 2 === 1 } });
    graph.addEvent({ ...act(1, "hit"), force: [2, 3] });
    expect(engine.evaluate(graph).map(matchLine)).toEqual(["p a=@hit1 f=3"]);
  },
};
