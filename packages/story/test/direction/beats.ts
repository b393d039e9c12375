import { ref } from "@siftline/core";
import { createNarrative, trackNarrative } from "../../src/index.ts";

export function completed(pattern, who, start, importance = 1) {
  const bindings = { e: ref(`${pattern}@${start}`), who: ref(who) };
  return {
    type: "completed",
    pattern,
    match: { pattern, bindings, intervals: { e: { start } }, metadata: {}, importance },
  };
}

export const retracted = (...args) => ({ ...completed(...args), type: "retracted" });

const RULES = {
  plants: [{ opens: "arm", closes: "fire", staleAfter: 10 }],
  threads: [{ opens: "leave", closes: "return" }],
};

export const after = (beats, options = RULES) => beats.reduce(trackNarrative, createNarrative(options));

/** The beats that made the saved fixture. */
export const HISTORY = [
  { time: 1, events: [completed("arm", "ann", 1), completed("leave", "bo", 1)], types: ["arm", "leave"], tension: 1 },
  { time: 2, events: [completed("leave", "__proto__", 2)], types: ["__proto__"], tension: 4 },
  { time: 12, events: [completed("return", "bo", 12)], types: ["return"], tension: 2 },
];
