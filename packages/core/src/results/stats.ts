import type { EventType } from "./events.ts";

export const PATTERN_STATUSES = ["enabled", "disabled", "stopped"] as const;
/** Whether a pattern is listening. The engine makes it `stopped` when it passes `maxPartials`. */
export type PatternStatus = (typeof PATTERN_STATUSES)[number];

/** How many events of each type were reported. */
export type EventCounts = Readonly<Record<EventType, number>>;

/** What one registered pattern has reported so far. */
export interface PatternStats {
  readonly pattern: string;
  readonly status: PatternStatus;
  readonly counts: EventCounts;
  /** The clock when it last reported `completed`. */
  readonly lastCompletedAt?: number | undefined;
}

/** What was reported from the end of one tick to the end of the next. */
export interface TickSummary {
  /** The clock when the tick ended. */
  readonly time: number;
  readonly counts: EventCounts;
  /** The patterns that reported anything, by name. */
  readonly patterns: readonly { readonly pattern: string; readonly counts: EventCounts }[];
}
