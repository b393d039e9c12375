import { type EdgeInput, isRef, ref } from "@siftline/core";
import { parse } from "@siftline/dsl";
import { expect, test } from "vitest";
import { adapters } from "./support/adapters.ts";
import { attached, type Move, randomMoves } from "./support/moves.ts";
import { forAllStagedCases } from "./support/random-cases.ts";

/** The nearest pattern that needs no unbounded history. */
function bounded(text: string) {
  const limited = text
    .replaceAll("ever ", "")
    .replaceAll(/unless after (\w) \{/g, "unless after $1 within 2 {")
    .replaceAll("unless {", text.split("stage ").length > 2 ? "unless {" : "unless after a within 1 {");
  return parse(limited.includes("deadline") ? limited : limited.replace(/\}$/, "deadline 3 }")).patterns[0]!;
}

/** The same edges in a later age, with events of its own. */
function inAge(edges: readonly EdgeInput[], age: number) {
  const renamed = (node: unknown) => String(node).replace(/^e\d+$/, `$&_${age}`);
  return edges.map((edge) => ({
    ...edge,
    source: renamed(edge.source),
    value: isRef(edge.value) ? ref(renamed(edge.value.node)) : edge.value,
    start: edge.start + 6 * age,
    end: edge.end === undefined ? undefined : edge.end + 6 * age,
  }));
}

/** Leaves out the moves that come too late, and the later moves on their edges. */
function inTime(moves: readonly Move[], horizon: number, endsMatter: boolean) {
  const skipped = new Set<string>();
  let clock = -Infinity;
  return moves.filter((move) => {
    const time = move.kind === "tick" || (move.kind === "end" && !endsMatter) ? move.time : move.edge.start;
    const place = "edge" in move ? `${move.edge.source} ${move.edge.label} ${move.edge.start}` : "";
    if (move.kind === "add" || move.kind === "tick") clock = Math.max(clock, time);
    if (time + horizon < clock) skipped.add(place);
    return !skipped.has(place);
  });
}

/** Writes with `addEvent` the nodes that are of one time and are never ended, so that the graph may forget them. */
function withEvents(moves: readonly Move[]) {
  const isEvent = ({ source, start }: EdgeInput) =>
    /^e\d/.test(String(source)) &&
    moves.every(
      (move) =>
        move.kind === "tick" || move.edge.source !== source || (move.kind !== "end" && move.edge.start === start),
    );
  return moves.map((move) => (move.kind === "add" ? { ...move, ofEvent: isEvent(move.edge) } : move));
}

test("an engine and a graph that forget give the events of those that do not", () => {
  forAllStagedCases((each) => {
    const dice = each.dice();
    const patterns = each.texts.map(bounded);
    const horizon = dice.below(4);
    const whole = attached(adapters.mem(), patterns);
    const { graph, engine, hear } = attached(adapters.mem(), patterns, { horizon });
    const endsMatter = patterns.some(({ temporal }) => temporal.length > 0);
    const edges = [0, 1, 2].flatMap((age) => inAge(each.edges, age));
    for (const move of withEvents(inTime(randomMoves(edges, dice), horizon, endsMatter))) {
      expect(hear([move]), JSON.stringify({ horizon, move })).toEqual(whole.hear([move]));
      if (dice.chance(20)) graph.forget(engine.retention());
    }
    expect(engine.retention().before).toBeGreaterThan(0);
  });
});
