// Workloads on which a naive engine is quadratic. In each, the matches grow no faster than the input.
import { type EdgeInput, type EventInput, ref } from "@siftline/core";
import { seeded } from "./town.ts";

/** An event, a fact that replaces the one before, or a fact beside the others. */
export type Write = { readonly event: EventInput } | { readonly set: EdgeInput } | { readonly add: EdgeInput };

export interface Shape {
  readonly name: string;
  readonly patterns: string;
  readonly writes: (size: number) => Write[];
}

const EVENTS_A_PERSON = 20;
const DEEDS = ["help", "betray", "forgive", "insult", "gift"];

export const SHAPES: readonly Shape[] = [
  {
    // Partial matches never leave, so an event must not look at them all.
    name: "no deadlines",
    patterns: `pattern p { ${stage("a", "help")} ${stage("b", "betray", "yx")} ${stage("c", "forgive")} }`,
    writes: (size) => couples(size),
  },
  {
    // An index on one variable alone, or a walk over the hub's edges, reads most of the history.
    name: "hub",
    patterns: `pattern p {
      stage a { ${deed("a", "help")} ?x.knows -> ?y } ${stage("b", "betray", "yx")}
      unless between a b { ${deed("m", "forgive")} } }`,
    writes: hub,
  },
  {
    // Four moments within one tick, each shared by a quarter of the events: a moment cannot be redone for each edge.
    name: "one tick",
    patterns: `pattern p { ${stage("a", "help")} ${stage("b", "betray", "yx")}
      unless between a b { ${deed("m", "forgive")} } deadline 10 }`,
    writes: (size) => couples(size, (i) => ({ time: 0, order: Math.floor((4 * i) / size) })),
  },
  {
    // Each person's past moods pile up, so a condition must not read them all.
    name: "changing facts",
    patterns: `pattern p { stage a { ${deed("a", "insult")} ?y.mood = "angry" }
        stage b { ${deed("b", "betray", "yx")} ! ?y.mood = "calm" } deadline 20 }
      pattern q { stage a { a.mood = "angry" } stage b { b.type = "gift" b.target -> ?a } deadline 3 }
      pattern r { stage a { ${deed("a", "forgive")} ever ?x.mood = "angry" } }`,
    writes: moods,
  },
  {
    // The windows that are open at once grow with the input, so neither a tick nor a blocker can look at them all.
    name: "absence windows",
    patterns: `pattern p { ${stage("a", "insult")} unless after a within 500 { ${deed("m", "forgive", "yx")} } }
      pattern q { ${stage("a", "betray")} unless after a { ${deed("m", "gift")} } }`,
    writes: (size) => couples(size, (i) => ({ time: (1000 * i) / size })),
  },
  {
    // The members must be joined by index, not paired off and then tested.
    name: "concurrent groups",
    patterns: `pattern p { ${stage("a", "insult")}
      concurrent { ${stage("b", "gift")} ${stage("c", "help", "yx")} } ${stage("d", "forgive", "yx")} }`,
    writes: (size) => couples(size),
  },
  {
    // A new link must meet only the chains that share its people.
    name: "repeats",
    patterns: `private pattern jab { ${stage("a", "insult")} }
      compose thrice = jab * 3 sharing(x, y)
      compose feud = jab * 3..5 sharing(x, y)`,
    writes: (size) => couples(size),
  },
  {
    // Every event starts a story, and ten in all end one.
    name: "rare last stage",
    patterns: `pattern p { ${stage("a", "talk")} ${stage("b", "duel", "yx")} }`,
    writes: (size) => couples(size, (i) => ({ type: i < size - 10 ? "talk" : "duel" })),
  },
];

/** The clauses for x doing something to y or, with the roles "yx", y to x. */
export function deed(anchor: string, type: string, [actor, target] = "xy"): string {
  return `${anchor}.type = "${type}"  ${anchor}.actor -> ?${actor}  ${anchor}.target -> ?${target}`;
}

export function stage(anchor: string, type: string, roles?: string): string {
  return `stage ${anchor} { ${deed(anchor, type, roles)} }`;
}

function event(i: number, type: string, actor: string, target: string): EventInput {
  return { id: `e${i}`, time: Math.floor(i / 10), type, actor: ref(actor), target: ref(target) };
}

/** Events between partners. There are more couples in a bigger world, and each has as much to do. */
function couples(size: number, override: (i: number) => EventInput = () => ({})): Write[] {
  const random = seeded(1);
  return Array.from({ length: size }, (_, i) => {
    const actor = random(size / EVENTS_A_PERSON);
    return { event: { ...event(i, DEEDS[random(DEEDS.length)]!, `p${actor}`, `p${actor ^ 1}`), ...override(i) } };
  });
}

/** One character knows everyone, and is in nine events of ten. */
function hub(size: number): Write[] {
  const random = seeded(1);
  const people = Math.ceil(size / EVENTS_A_PERSON);
  const knows = (source: string, other: string): Write => ({
    add: { source, label: "knows", value: ref(other), start: 0 },
  });
  const facts = Array.from({ length: people }, (_, p) => [knows("hub", `p${p}`), knows(`p${p}`, "hub")]);
  const events = Array.from({ length: size }, (_, i) => {
    const pair = [random(10) ? "hub" : `p${random(people)}`, `p${random(people)}`];
    const first = random(2);
    return { event: event(i, DEEDS[random(DEEDS.length)]!, pair[first]!, pair[1 - first]!) };
  });
  return [...facts.flat(), ...events];
}

/** In every tick each of ten people changes mood, then does something. */
function moods(size: number): Write[] {
  const random = seeded(1);
  const people = Array.from({ length: 10 }, (_, p) => p);
  return Array.from({ length: Math.ceil(size / 20) }, (_, start) => [
    ...people.map((p) => ({
      set: { source: `p${p}`, label: "mood", value: ["calm", "angry", "sad"][random(3)]!, start },
    })),
    ...people.map((p) => ({ event: event(10 * start + p, DEEDS[random(DEEDS.length)]!, `p${p}`, `p${p ^ 1}`) })),
  ]).flat();
}
