import { entry } from "../model/maps.ts";
import { EVENT_TYPES, type EventType, type SiftEvent } from "../results/events.ts";
import type { EventCounts, TickSummary } from "../results/stats.ts";

type Counts = Record<EventType, number>;

/** What one pattern has reported. */
interface Score {
  readonly total: Counts;
  /** Since the last tick ended. */
  tick: Counts | undefined;
  lastCompletedAt: number | undefined;
}

const noCounts = (): Counts => ({ advanced: 0, completed: 0, negated: 0, expired: 0, retracted: 0 });

/** Counts the events that are reported, by pattern and by tick. */
export class Tally {
  lastTick: TickSummary | undefined;
  readonly #scores = new Map<string, Score>();
  #thisTick: { readonly pattern: string; readonly counts: EventCounts }[] = [];

  scoreOf(pattern: string): Score {
    return entry(this.#scores, pattern, newScore);
  }

  /** Takes over a score that was saved. */
  adopt(pattern: string, score: Score): void {
    this.#scores.set(pattern, score);
    if (score.tick) this.#thisTick.push({ pattern, counts: score.tick });
  }

  forget(pattern: string): void {
    this.#scores.delete(pattern);
    this.#thisTick = this.#thisTick.filter((other) => other.pattern !== pattern);
  }

  count(events: readonly SiftEvent[], clock: number): void {
    for (const { pattern, type } of events) {
      const score = this.scoreOf(pattern);
      if (score.tick === undefined) {
        score.tick = noCounts();
        this.#thisTick.push({ pattern, counts: score.tick });
      }
      score.total[type]++;
      score.tick[type]++;
      if (type === "completed") score.lastCompletedAt = clock;
    }
  }

  endTick(time: number): void {
    const patterns = this.#thisTick.sort((a, b) => (a.pattern < b.pattern ? -1 : 1));
    const counts = noCounts();
    for (const tick of patterns) {
      this.scoreOf(tick.pattern).tick = undefined;
      for (const type of EVENT_TYPES) counts[type] += tick.counts[type];
    }
    this.lastTick = { time, counts, patterns };
    this.#thisTick = [];
  }
}

function newScore(): Score {
  return { total: noCounts(), tick: undefined, lastCompletedAt: undefined };
}
