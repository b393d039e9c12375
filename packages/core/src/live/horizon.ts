import { triggerColumns } from "../match/sighting.ts";
import type { Compiled } from "../match/story.ts";
import type { Edge } from "../model/edge.ts";
import { isVariable, type Pattern, stagesOf } from "../pattern/pattern.ts";

/** Why a pattern can need history of any age, if it can. */
export function whyUnbounded({ pattern, plan }: Compiled): string | undefined {
  if (plan.stages.length > 1 && plan.deadline === Infinity) return "it has no deadline";
  if (plan.windows.some(({ closes, within }) => closes.length === 0 && within === Infinity)) {
    return "an unless block has no end: give it `within`";
  }
  const blocks = [...stagesOf(pattern), ...pattern.unless];
  return blocks.some(({ clauses }) => clauses.some(({ ever }) => ever)) ? "a clause has `ever`" : undefined;
}

/** How long after its first stage something can still make or break a match of a bounded pattern. */
export function reachOf({ plan }: Compiled): number {
  const withins = plan.windows.map(({ within }) => (within === Infinity ? 0 : within));
  return (plan.stages.length > 1 ? plan.deadline : 0) + Math.max(0, ...withins);
}

/** Whether an edge's end can decide a temporal constraint of a story that began before `floor`. */
export function endMattersBefore(floor: number, edge: Edge, { plan }: Compiled): boolean {
  if (plan.temporal.length === 0 || edge.start - plan.deadline >= floor) return false;
  return plan.temporal
    .flatMap(({ left, right }) => [plan.stages[left]!.shape, plan.stages[right]!.shape])
    .some((shape) => shape.trigger.label === edge.label && triggerColumns(shape, edge) !== undefined);
}

/** The labels that conditions read from nodes other than the story's own events, which can be of any age. */
export function labelsReadAfar(pattern: Pattern): string[] {
  const stages = stagesOf(pattern);
  const anchors = new Set(stages.map(({ anchor }) => anchor));
  return [...stages, ...pattern.unless].flatMap(({ anchor, clauses }) =>
    clauses
      .slice(1)
      .filter(({ source }) => !isVariable(source) || (source.variable !== anchor && !anchors.has(source.variable)))
      .map(({ label }) => label),
  );
}
