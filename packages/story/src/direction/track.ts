import { SiftError, type SiftEvent } from "@siftline/core";
import { castDraft, type Draft, produce } from "immer";
import * as z from "zod/mini";
import { checkOptions } from "../checks.ts";
import { trackSurprise } from "../ranking/surprise.ts";
import { finite } from "../schemas.ts";
import type { Narrative } from "./narrative.ts";
import { countTypes } from "./pivots.ts";
import { type Mark, marksOf } from "./spans.ts";
import { retell } from "./told.ts";

/** What happened in a tick, or in part of one. */
export interface Beat {
  /** The clock. A later time than the last beat's begins a new tick. */
  readonly time: number;
  /** What the engine reported. */
  readonly events?: readonly SiftEvent[] | undefined;
  /** The type of each event that was added to the graph. */
  readonly types?: readonly string[] | undefined;
  /** A reading of tension. The last of a tick stands for it. */
  readonly tension?: number | undefined;
}

const beatSchema = z.strictObject({
  time: finite,
  events: z.optional(z.array(z.object({ type: z.string("an event's type") }, "an event"), "a list of events")),
  types: z.optional(z.array(z.string("a string"), "a list of strings")),
  tension: z.optional(finite),
});

/** The narrative after a beat. The one that was passed in stays as it was. */
export function trackNarrative(narrative: Narrative, beat: Beat): Narrative {
  checkOptions("trackNarrative", beatSchema, beat);
  const { time, events = [], types = [], tension } = beat;
  if (time < (narrative.time ?? time)) {
    throw new SiftError(
      "invalid-argument",
      `trackNarrative: the time is ${narrative.time} and cannot go back to ${time}`,
    );
  }
  let { told, plants, threads } = narrative;
  for (const event of events) {
    if (event.type !== "completed" && event.type !== "retracted") continue;
    const names = [event.pattern, event.match.pattern];
    const amend = event.type === "completed" ? withMarks : withoutMarks;
    told = retell(told, event.match, event.type === "completed" ? 1 : -1);
    plants = amend(plants, marksOf(narrative.rules.plants, names, event.match));
    threads = amend(threads, marksOf(narrative.rules.threads, names, event.match));
  }
  const isNewTick = time !== narrative.time;
  // A tick may come in several beats, and counts once.
  const surprise = {
    ...trackSurprise(narrative.surprise, events),
    ticks: narrative.surprise.ticks + Number(isNewTick),
  };
  return produce(narrative, (draft) => {
    Object.assign(draft, { time, told, plants, threads, surprise });
    if (isNewTick && draft.types.current.length > 0) {
      draft.types = { previous: draft.types.current, current: [] };
    }
    if (types.length > 0) draft.types.current = castDraft(countTypes(draft.types.current, types));
    if (tension !== undefined) recordTension(draft, time, tension);
  });
}

function recordTension({ tension, rules }: Draft<Narrative>, time: number, reading: number): void {
  if (tension.at(-1)?.[0] === time) tension.pop();
  tension.push([time, reading]);
  if (tension.length > rules.tensionWindow) tension.shift();
}

function withMarks(marks: readonly Mark[], added: readonly Mark[]): readonly Mark[] {
  return added.length === 0 ? marks : marks.concat(added);
}

function withoutMarks(marks: readonly Mark[], removed: readonly Mark[]): readonly Mark[] {
  const textOf = ({ rule, closes, cast, at }: Mark): string => JSON.stringify([rule, closes, cast, at]);
  return removed.map(textOf).reduce((rest, text) => {
    const index = rest.findLastIndex((mark) => textOf(mark) === text);
    return index < 0 ? rest : rest.toSpliced(index, 1);
  }, marks);
}
