import { MemoryGraph } from "@siftline/adapter-memory";
import { ref, SiftEngine } from "@siftline/core";
import { parse } from "@siftline/dsl";
import { describe, expect, test } from "vitest";

const ARRIVE = 'stage a { a.type = "arrive"  a.actor -> ?guest }';
const HARM = 'stage b { b.type = "harm"  b.target -> ?guest }';
const LEAVE = '{ m.type = "leave"  m.actor -> ?guest }';

const event = (source, start, type, fields = {}) =>
  Object.entries({ type, ...fields }).flatMap(([label, values]) =>
    [values].flat().map((value) => ({ source, label, value, start })),
  );
const arrive = (id, time, who = "ann") => event(id, time, "arrive", { actor: ref(who) });
const leave = (id, time, who = "ann") => event(id, time, "leave", { actor: ref(who) });
const harm = (id, time, who = "ann", fields = {}) => event(id, time, "harm", { target: ref(who), ...fields });
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).flat();

function why(body, events, { prefix = "", functions = {}, ...options } = {}) {
  const graph = new MemoryGraph();
  for (const edge of events.flat()) graph.addEdge(edge);
  const engine = new SiftEngine({ functions });
  engine.register(parse(`${prefix} pattern p { ${body} }`).patterns[0]);
  return engine.whyNot(graph, "p", options);
}
const first = (...args) => why(...args).misses[0];

describe("the ranking", () => {
  test("Misses follow the table of causes, and no story is listed with its own beginning.", () => {
    const { misses } = why(
      `${ARRIVE} ${HARM} unless between a b ${LEAVE} unless after b within 50 ${LEAVE} deadline 5`,
      [
        [arrive("a1", 1, "lost")],
        [harm("h2", 1, "early"), arrive("a2", 2, "early")],
        [arrive("a3", 1, "slow"), harm("h3", 9, "slow")],
        [arrive("a4", 1, "both"), leave("l4", 2, "both"), harm("h4", 9, "both")],
        [arrive("a5", 5, "gone"), leave("l5", 6, "gone"), harm("h5", 7, "gone")],
        [arrive("a6", 8, "open"), harm("h6", 9, "open")],
      ].flat(),
      { limit: 20 },
    );
    expect(misses.map(({ cause, bindings }) => `${cause} ${bindings.guest.node}`)).toEqual([
      "waiting open",
      "blocked gone",
      "blocked both",
      "deadline slow",
      "order early",
      "clause lost",
    ]);
    expect(misses[2].message).toBe(
      "With both as guest, the story had arrive a4 at 1 and harm h4 at 9, but leave l4 at 2 came in between and " +
        "blocked it; also, it took 8, and the deadline is 5; also, it has to wait until the clock is past 59 " +
        "(it is now 9), as something may yet happen to block it.",
    );
  });

  test("A blocked story is found among more overdue ones than the budget covers.", () => {
    const dull = times(60, (i) => [arrive(`a${i}`, i, "bo"), harm(`h${i}`, 100 + i, "bo")]);
    const events = [...dull, arrive("a", 200), leave("l", 201), harm("h", 300)];
    const { misses, stoppedEarly } = why(`${ARRIVE} ${HARM} unless ${LEAVE} deadline 5`, events, { budget: 1000 });
    expect(misses[0]).toMatchObject({ cause: "blocked", culprit: "l", stage: "b" });
    expect(stoppedEarly).toBe(true);
  });

  test("The least budget still gives a true miss.", () => {
    const events = [arrive("a1", 1), arrive("a2", 2), harm("h1", 9), harm("h2", 10)];
    const { misses, stoppedEarly } = why(`${ARRIVE} ${HARM} deadline 2`, events, { budget: 1 });
    expect([misses[0].cause, stoppedEarly]).toEqual(["deadline", true]);
  });
});

describe("an unfinished story", () => {
  test("Each clause has a verdict, also after the first failure.", () => {
    const stage = 'stage b { b.type = "harm"  b.target -> ?guest  b.force > 3  b.tool -> ?t  ?t.sharp = true }';
    const events = [arrive("e1", 1), harm("e2", 2, "bo", { force: 5 })];
    const miss = first(`${ARRIVE} ${stage} stage c { c.type = "flee" }`, events);
    expect(miss.stages.map(({ status, passed }) => `${status} ${passed}`)).toEqual([
      "matched 2",
      "partly-matched 2",
      "not-reached 0",
    ]);
    expect(miss.stages[1].clauses.slice(1)).toEqual([
      { clause: "b.target -> ?guest", status: "failed", wanted: "-> ann", found: [ref("bo")] },
      { clause: "b.force > 3", status: "passed", wanted: "> 3", found: [5] },
      { clause: "b.tool -> ?t", status: "failed", wanted: "-> ?t", found: [] },
      { clause: "?t.sharp = true", status: "untested", wanted: "= true", found: [] },
    ]);
  });

  test("A story that never began has closeness 0.", () => {
    expect(first(`${ARRIVE} ${HARM}`, [harm("e1", 1)])).toMatchObject({ cause: "missing", stage: "a", closeness: 0 });
  });

  test("A failed rule is shown with its values.", () => {
    const stage = 'stage b { b.type = "harm"  b.force -> ?f } where ?f * 2 > 9';
    const miss = first(stage, [harm("e1", 1, "ann", { force: 4 })]);
    expect(miss.cause).toBe("clause");
    expect(miss.message).toContain("harm e1 at 1, fails where ?f * 2 > 9 (here 4 * 2 > 9)");
  });

  test("A group's rule fails the member that would complete it.", () => {
    const group = `concurrent { ${ARRIVE} stage b { b.type = "harm"  b.target -> ?other } } where ?guest != ?other`;
    const miss = first(group, [arrive("e1", 2), harm("e2", 1)]);
    expect(miss.cause).toBe("clause");
    expect(miss.message).toContain("where ?guest != ?other");
  });

  test("One event cannot fill two members of a group.", () => {
    const miss = first(`concurrent { ${ARRIVE} stage b { b.type = "arrive" } }`, [arrive("e1", 1)]);
    expect(miss).toMatchObject({ cause: "clause", culprit: "e1" });
    expect(miss.message).toContain("needs its own event");
  });

  test("With advance_in_place the earliest occurrence is to blame, and is no blocker.", () => {
    const stage = 'stage b { b.type = "harm"  b.target -> ?victim }';
    const events = [arrive("e1", 1), harm("e2", 2, "bo"), harm("e3", 3, "cy")];
    const miss = first(`${ARRIVE} ${stage}`, events, { prefix: "advance_in_place", given: { victim: ref("cy") } });
    expect(miss).toMatchObject({ cause: "clause", culprit: "e2" });
    expect(miss.message).toContain("harm e3 at 3 does not count");
  });

  test("A host function that throws on a value that an earlier clause rules out only fails.", () => {
    const stage = 'stage b { b.type = "harm"  b.force in 0..9  b.force -> ?f } where strong(?f)';
    const functions = { strong: (force) => force.toFixed() > 3 };
    expect(first(stage, [harm("e1", 1, "ann", { force: "much" })], { functions }).cause).toBe("clause");
  });

  test("An empty graph, whose clock has not started, gives no talk of waiting.", () => {
    expect(first(`${ARRIVE} ${HARM}`, []).message).not.toMatch(/wait|Infinity/);
  });

  test("Control characters in names never reach the message.", () => {
    const { message } = first(`${ARRIVE} ${HARM}`, [arrive("e\u001b[2J", 1, "ann\n"), harm("e2", 2, "bo\u202e")]);
    expect(message).toContain("e\\u001b[2J");
    expect(message).not.toMatch(/[\p{Cc}\u202e]/u);
  });
});
