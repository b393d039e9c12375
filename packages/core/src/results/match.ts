import type { Interval } from "../model/interval.ts";
import type { Value } from "../model/value.ts";

/** Values by the names of their variables. */
export type Bindings = Readonly<Record<string, Value>>;

/** A story that happened. */
export interface Match {
  readonly pattern: string;
  /** Every variable of the pattern, anchors included. */
  readonly bindings: Bindings;
  /** Each stage's interval, by its anchor. `end` is absent while it is open, and `order` when it is 0. */
  readonly intervals: Readonly<Record<string, Interval>>;
  readonly metadata: Readonly<Record<string, string>>;
  readonly importance: number;
  /** For `p * N..M`: the number of links in the longest chain from its first match to its last. */
  readonly count?: number;
}

/** A story under way: some of its stages have occurred, or all have and a `within` window is still open. */
export interface PartialMatch {
  /** Made from the pattern's name, the bindings and the moments, so it is the same in every run and on every adapter. */
  readonly id: number;
  readonly pattern: string;
  /** The variables bound so far. */
  readonly bindings: Bindings;
  readonly stagesMatched: number;
  readonly stageCount: number;
}

/** Something that occurred: the source of its trigger, and when. */
export interface Sighting {
  readonly node: string;
  readonly interval: Interval;
}
