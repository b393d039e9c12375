import { type Pattern, partsOf, type Stage, stagesOf } from "@siftline/core";

/** A name that matches are reported under, and the pattern whose variables and stages they have. */
export interface Outcome {
  readonly name: string;
  readonly pattern: Pattern;
}

/** A stage, as the matches of a pattern name it. */
export interface Role {
  readonly stage: Stage;
  /** Its key in `intervals`, which always has the prefixes. */
  readonly interval: string;
  /** The name in `bindings` for a variable of the stage. A shared one has no prefix. */
  readonly rename: (variable: string) => string;
}

/** The pattern itself or, for a choice `c`, each alternative `p` as `c_p`. */
export function outcomesOf(pattern: Pattern): Outcome[] {
  if (pattern.kind !== "choice") return [{ name: pattern.name, pattern }];
  return pattern.parts.flatMap(outcomesOf).map((outcome) => ({ ...outcome, name: `${pattern.name}_${outcome.name}` }));
}

export function reportedOutcomes(patterns: readonly Pattern[]): Outcome[] {
  return patterns.filter((pattern) => !pattern.private).flatMap(outcomesOf);
}

/** The roles for each name that matches are reported under. */
export function rolesByOutcome(patterns: readonly Pattern[]): Map<string, Role[]> {
  const roles = new Map<string, Role[]>();
  for (const { name, pattern } of reportedOutcomes(patterns)) {
    roles.set(name, [...(roles.get(name) ?? []), ...rolesOf(pattern)]);
  }
  return roles;
}

/** The alternatives of a choice may have roles with the same names. */
export function rolesOf(pattern: Pattern): Role[] {
  if (pattern.kind === "staged") {
    return stagesOf(pattern).map((stage) => ({ stage, interval: stage.anchor, rename: (variable) => variable }));
  }
  return partsOf(pattern).flatMap(({ part, prefix, rename }) =>
    rolesOf(part).map((role) => ({
      stage: role.stage,
      interval: prefix + role.interval,
      rename: (variable: string) => rename(role.rename(variable)),
    })),
  );
}

/** The name in `bindings` for the role's event. */
export function anchorOf({ stage, rename }: Role): string {
  return rename(stage.anchor);
}
