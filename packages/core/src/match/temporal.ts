import { allenGap, allenRelation } from "../model/interval.ts";
import type { Temporal } from "../pattern/pattern.ts";
import type { TemporalPlan } from "../plan/plan.ts";
import type { Parts } from "./occurrence.ts";

export function temporalHolds({ temporal: { relation, gap }, left, right }: TemporalPlan, parts: Parts): boolean {
  const a = parts[left]!;
  const b = parts[right]!;
  if (allenRelation(a, b) !== relation) return false;
  const distance = allenGap(a, b);
  return (gap?.low ?? 0) <= distance && distance <= (gap?.high ?? Infinity);
}

/** The most time that a constraint allows between the end of one interval and the start of the other. */
export function farthestApart({ relation, gap }: Temporal): number {
  return relation === "before" || relation === "after" ? Math.max(0, gap?.high ?? Infinity) : 0;
}
