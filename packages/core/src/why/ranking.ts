import { type Occurrence, sortEnds, sortMatches } from "../match/occurrence.ts";
import type { MissCause } from "../results/explanation.ts";
import type { StoryEvent } from "./events.ts";
import type { Faults } from "./faults.ts";
import type { Trial } from "./trial.ts";

/** A miss, before it is put into words. */
export interface Finding {
  readonly story: Occurrence;
  readonly cause: MissCause;
  /** The index of the stage that is most to the point. */
  readonly stage: number;
  readonly faults: Faults;
  readonly progress: number;
  /** How the culprit fared at that stage, for `order` and `clause`. */
  readonly trial?: Trial | undefined;
  readonly barred?: Bar | undefined;
  readonly rival?: Rival | undefined;
}

/** The match that `once per` takes instead of a story. */
export interface Rival {
  readonly match: Occurrence;
  readonly event: StoryEvent;
}

/** Why an occurrence that passes every clause in time cannot fill a stage. */
export interface Bar {
  /** Another member of the group has the event, or `advance_in_place` takes an earlier one. */
  readonly reason: "taken" | "not-earliest";
  readonly fitting: Occurrence;
  /** The occurrence that stands in its way. */
  readonly row: Occurrence;
}

const TIERS: Readonly<Record<MissCause, number>> = {
  missing: 0,
  clause: 1,
  order: 2,
  deadline: 3,
  temporal: 3,
  blocked: 4,
  waiting: 5,
};
const TIER_COUNT = 6;

/**
 * The stages, plus a fraction for the cause and then each penalty in turn, of which all but the last are whole numbers.
 * Leaving penalties out gives the most that such a miss can have.
 */
export function progressOf(stages: number, cause: MissCause, ...penalties: number[]): number {
  if (stages === 0 && cause === "missing") return 0;
  const penalty = penalties.reduceRight((lesser, greater) => greater + 1 - 1 / (1 + lesser), 0);
  return stages + (TIERS[cause] + 1 / (2 + penalty)) / TIER_COUNT;
}

/** The nearest misses so far. Progress alone orders them, so the two cannot disagree. */
export class Ranking {
  readonly findings: Finding[] = [];

  constructor(private readonly limit: number) {}

  /** Whether a miss this close would be kept. A tie is not, which lets a search stop once it can do no better. */
  admits(progress: number): boolean {
    return progress > (this.findings[this.limit - 1]?.progress ?? -1);
  }

  offer(finding: Finding): void {
    if (!this.admits(finding.progress)) return;
    const { findings } = this;
    const twin = findings.findIndex(({ story }) => sortMatches(story, finding.story) === 0);
    if (twin >= 0 && sortFindings(findings[twin]!, finding) <= 0) return;
    if (twin >= 0) findings.splice(twin, 1);
    findings.splice(findings.findLastIndex((other) => sortFindings(other, finding) < 0) + 1, 0, finding);
    if (findings.length > this.limit) findings.pop();
  }
}

/** A length of time as a penalty. The logarithm keeps long ones apart within a float's precision. */
export function timePenalty(duration: number): number {
  return Math.log1p(duration);
}

function sortFindings(a: Finding, b: Finding): number {
  return b.progress - a.progress || sortMatches(a.story, b.story) || sortEnds(a.story, b.story);
}
