import { findMatches } from "../batch/evaluate.ts";
import type { Snapshot } from "../batch/snapshot.ts";
import type { Compiled } from "../match/story.ts";
import type { HostFunctions } from "../plan/functions.ts";
import type { Slots } from "../plan/goal.ts";
import type { Explanation } from "../results/explanation.ts";

export interface Question {
  readonly compiled: Compiled;
  readonly snapshot: Snapshot;
  readonly functions: HostFunctions;
  /** In the order of the plan's variables. */
  readonly given: Readonly<Slots>;
  readonly limit: number;
  readonly budget: number;
}

export function explain({ compiled, snapshot, given }: Question): Explanation {
  const matched = findMatches(compiled.plan, snapshot, given, 1).length > 0;
  return { pattern: compiled.pattern.name, matched, misses: [], stoppedEarly: false };
}
