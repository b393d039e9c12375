import type { Pattern } from "../pattern/pattern.ts";
import type { Plan } from "../plan/plan.ts";
import type { Match, PartialMatch } from "../results/match.ts";
import { Fingerprint } from "./fingerprint.ts";
import type { Occurrence } from "./occurrence.ts";
import { byName, intervalOf } from "./present.ts";

/** A registered pattern with its plan. */
export interface Compiled {
  readonly pattern: Pattern;
  readonly plan: Plan;
}

export function toMatch({ pattern, plan }: Compiled, { values, parts }: Occurrence): Match {
  return {
    pattern: pattern.name,
    bindings: byName(plan.variables, values),
    intervals: byName(
      plan.anchors,
      parts.map((part) => part && intervalOf(part)),
    ),
    metadata: pattern.metadata,
    importance: pattern.importance,
  };
}

export function idOf({ name }: Pattern, story: Pick<Occurrence, "values" | "parts">): number {
  return new Fingerprint().value(name).match(story).toNumber();
}

export function toPartial({ pattern, plan }: Compiled, story: Occurrence): PartialMatch {
  let stagesMatched = 0;
  for (const part of story.parts) if (part !== undefined) stagesMatched++;
  return {
    id: idOf(pattern, story),
    pattern: pattern.name,
    bindings: byName(plan.variables, story.values),
    stagesMatched,
    stageCount: plan.anchors.length,
  };
}
