import { type EdgeInput, ref, type Value } from "@siftline/core";
import type { Dice } from "./dice.ts";

// The world is tiny, so that joins succeed and moments tie.
const PEOPLE = ["ann", "bo", "ann", "bo", "cy"];
const LAST_TIME = 7;
const SCALARS = [0, 1, 2, 0, 1, 2, 1, "1", "ann", true];

function interval(dice: Dice, start: number) {
  return {
    start,
    end: dice.chance(55) ? start + dice.below(5) : undefined,
    order: dice.chance(25) ? dice.pick([1, 2, -1]) : 0,
  };
}

function event(dice: Dice) {
  const source = `e${dice.below(24)}`;
  const when = interval(dice, dice.below(LAST_TIME + 1));
  const person = () => (dice.chance(4) ? "ann" : ref(dice.pick(PEOPLE)));
  const type = dice.pick(["x", "y"]);
  const edges: EdgeInput[] = [{ source, label: "type", value: type, ...when }];
  const field = (percent: number, label: string, value: Value) => {
    if (dice.chance(percent))
      edges.push({ source, label, value, ...(dice.chance(8) ? interval(dice, dice.below(LAST_TIME)) : when) });
  };
  field(95, "actor", person());
  field(80, "target", person());
  field(20, "target", person());
  field(85, "n", dice.pick(SCALARS));
  field(10, "type", dice.pick(["x", "y", "z"]));
  field(50, "cause", ref(`e${dice.below(24)}`));
  // A twin trigger: the same source and moment, with an end of its own.
  if (dice.chance(15)) edges.push({ ...edges[0]!, end: interval(dice, when.start).end });
  return edges;
}

function fact(dice: Dice): EdgeInput[] {
  const when = interval(dice, dice.chance(60) ? dice.below(LAST_TIME + 1) : 0);
  const source = dice.pick(PEOPLE);
  return [
    dice.pick([
      { source, label: "friend", value: ref(dice.pick(PEOPLE)), ...when },
      { source, label: "friend", value: ref(dice.pick(PEOPLE)), ...when },
      { source, label: "rank", value: dice.pick(SCALARS), ...when },
      { source, label: "rank", value: dice.below(3), ...when },
      { source: "world", label: "season", value: dice.pick(["wet", "dry"]), ...when },
    ]),
  ];
}

/** Events and facts, in no order. */
export function randomEdges(dice: Dice) {
  const events = Array.from({ length: 5 + dice.below(11) }, () => event(dice));
  const facts = Array.from({ length: 3 + dice.below(13) }, () => fact(dice));
  return dice.shuffle([...events, ...facts]).flat();
}
