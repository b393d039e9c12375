import type { Value } from "../model/value.ts";
import { type Block, type Expression, isVariable, type StagedPattern } from "../pattern/pattern.ts";
import type { Path } from "../pattern/problems.ts";
import type { WarningKind } from "../results/warning.ts";

/** Takes note of a probable mistake in the part of a pattern at `path`. */
export type Warn = (kind: WarningKind, path: Path, fault: string) => void;

/** A block and its place in a pattern. */
export interface Site {
  readonly block: Block;
  readonly path: Path;
}

/** The stages in order. A group's own rules follow its members, as a block with no anchor. */
export function stepSites({ steps }: StagedPattern): Site[] {
  return steps.flatMap((step, index): Site[] => {
    const path = ["steps", index];
    if (step.kind === "stage") return [{ block: step, path }];
    const members = step.stages.map((block, member) => ({ block, path: [...path, "stages", member] }));
    return [...members, { block: { clauses: [], rules: step.rules }, path }];
  });
}

export function unlessSites({ unless }: StagedPattern): Site[] {
  return unless.map((block, index) => ({ block, path: ["unless", index] }));
}

/** It recurses as deep as `definePattern` allows. */
export function variablesIn(expression: Expression): string[] {
  if (isVariable(expression)) return [expression.variable];
  const isOperation = typeof expression === "object" && "op" in expression;
  return isOperation ? [expression.left, expression.right].flatMap(variablesIn) : [];
}

export function isConstant(expression: Expression): expression is Value {
  return typeof expression !== "object" || "node" in expression;
}
