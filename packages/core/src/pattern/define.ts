import { freeze } from "immer";
import type { Pattern } from "./pattern.ts";
import { type Path, PatternError, type PatternProblem, problemAt, shapeProblemAt } from "./problems.ts";
import { patternSchema } from "./schema.ts";
import { validate } from "./validate.ts";

const defined = new WeakSet<object>();

/**
 * Checks a pattern's data, such as parsed JSON, and returns a deeply frozen copy. A pattern that came from here is
 * returned as it is. Throws a `PatternError` with every fault of shape or, if the shape is right, of meaning.
 */
export function definePattern(data: unknown): Pattern {
  if (defined.has(data as object)) return data as Pattern;
  const shape = patternSchema.safeParse(data);
  if (!shape.success) {
    throw new PatternError(shape.error.issues.map(({ path, message }) => shapeProblemAt(data, path as Path, message)));
  }
  const pattern = shape.data;
  const problems: PatternProblem[] = [];
  if (pattern.kind === "staged") validate(pattern, (path, fault) => problems.push(problemAt(pattern, path, fault)));
  if (problems.length > 0) throw new PatternError(problems);
  defined.add(freeze(pattern, true));
  return pattern;
}
