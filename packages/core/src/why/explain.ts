import { findMatches } from "../batch/find.ts";
import type { Snapshot } from "../batch/snapshot.ts";
import type { HostFunctions } from "../plan/functions.ts";
import type { Slots } from "../plan/goal.ts";
import type { StagedProgram } from "../plan/program.ts";
import type { Explanation } from "../results/explanation.ts";
import { Budget } from "./budget.ts";
import { type Inquiry, orderedTables, type Wording } from "./inquiry.ts";
import { Ranking } from "./ranking.ts";
import { Mender } from "./repair/mender.ts";
import { toMiss } from "./report.ts";
import { findUnfinishedStories, followOneStory } from "./unfinished-stories.ts";
import { findWholeStories } from "./whole-stories.ts";

export interface Question {
  readonly program: StagedProgram;
  readonly snapshot: Snapshot;
  readonly functions: HostFunctions;
  /** In the order of the plan's variables. */
  readonly given: Readonly<Slots>;
  readonly limit: number;
  readonly budget: number;
  readonly wording: Wording;
}

/** Says whether a pattern matches and, if it does not, finds the nearest misses. */
export function explain({ program, snapshot, functions, given, limit, budget, wording }: Question): Explanation {
  const { pattern, plan } = program;
  // Reading the stages whole, once, serves both searches and spares the first its sampling.
  for (const { feed } of plan.stages) snapshot.ofStage(feed);
  const matched = findMatches(plan, snapshot, given, 1).length > 0;
  const failure = functions.takeFailure();
  if (failure !== undefined) throw failure;
  if (matched) return { pattern: pattern.name, matched, misses: [], stoppedEarly: false };

  const ranking = new Ranking(plan.stages.length, limit);
  const tables = orderedTables(snapshot);
  const inquiry: Inquiry = {
    pattern,
    plan,
    snapshot,
    tables,
    functions,
    given,
    budget: new Budget(budget),
    ranking,
    wording,
  };
  findWholeStories(inquiry);
  findUnfinishedStories(inquiry);
  if (ranking.findings.length === 0 || inquiry.budget.stoppedEarly) followOneStory(inquiry);
  const mender = new Mender(inquiry);
  const misses = ranking.findings.map((finding) => toMiss(inquiry, finding, mender.repairOf(finding)));
  // Going on past a failed clause gives host functions values that the clause guards them from. A throw only fails.
  functions.takeFailure();
  return { pattern: pattern.name, matched, misses, stoppedEarly: inquiry.budget.stoppedEarly };
}
