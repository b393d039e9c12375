import { type Clause, type EdgeInput, formatValue, type Pattern, stagedPatternsIn, stagesOf } from "@siftline/core";

/** Notes on what would otherwise make a pattern find nothing, with no word of why. */
export function fieldNotes(
  patterns: readonly Pattern[],
  refs: readonly string[],
  edges: readonly EdgeInput[],
): string[] {
  if (edges.length === 0) return [];
  const clauses = patterns
    .flatMap(stagedPatternsIn)
    .flatMap((pattern) => [...stagesOf(pattern), ...pattern.unless])
    .flatMap((b) => b.clauses);
  const absent = new Set([...refs, ...clauses.map(({ label }) => label)]);
  const numeric = new Set(clauses.filter(wantsNumber).map(({ label }) => label));
  const texts = new Map<string, string>();
  for (const { label, value } of edges) {
    absent.delete(label);
    if (typeof value === "string" && numeric.has(label)) texts.set(label, value);
  }
  const mixed = refs.filter((field) => clauses.some((clause) => clause.label === field && wantsLiteral(clause)));
  return [
    ...Array.from(absent, (field) => `no row has a value for the field ${formatValue(field)}`),
    ...mixed.map((field) => `the field ${formatValue(field)} names nodes, so it equals no literal; write -> name`),
    ...Array.from(
      texts,
      ([field, text]) => `the field ${formatValue(field)} is compared with a number, but ${formatValue(text)} is text`,
    ),
  ];
}

function wantsNumber({ test }: Clause): boolean {
  if (test.kind === "oneOf") return test.values.every((value) => typeof value === "number");
  return test.kind === "range" || (test.kind === "compare" && typeof test.to === "number");
}

function wantsLiteral({ test }: Clause): boolean {
  return test.kind === "compare" ? typeof test.to !== "object" : test.kind !== "bind";
}
