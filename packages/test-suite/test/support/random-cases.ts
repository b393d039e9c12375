import { type EdgeInput, formatValue, isRef } from "@siftline/core";
import { parse } from "@siftline/dsl";
import fc from "fast-check";
import { referenceMatches } from "../../src/reference/reference-matches.ts";
import { Dice, rolls } from "./dice.ts";
import { randomEdges } from "./random-edges.ts";
import { functions, PatternWriter } from "./random-patterns.ts";

export const settings = {
  numRuns: Number(process.env.SIFTLINE_RUNS ?? 100),
  seed: Number(process.env.SIFTLINE_SEED ?? 1),
  includeErrorInReport: true,
};

/** An edge as a `graph` block writes it. */
export function edgeText({ source, label, value, start, end, order }: EdgeInput) {
  const when = `@${start}${order ? `#${order}` : ""}${end === undefined ? "" : `..${end}`}`;
  return `${when} ${source}.${label} ${isRef(value) ? "->" : "="} ${formatValue(value)}`;
}

const randomRecipe = fc.record({
  outline: rolls(20),
  details: rolls(180),
  /** How many first choices come from the pattern before, so that the two share stage shapes. */
  shared: fc.constantFrom(0, 0, 12, 30),
  attempts: fc.constantFrom(1, 8, 8, 8, 8),
});

/** Most random patterns match nothing, so each outline is filled in anew until it matches or runs out of attempts. */
function patternTexts(recipes: readonly Recipe[], edges: readonly EdgeInput[]) {
  let used: number[] = [];
  return recipes.map(({ outline, details, shared, attempts }, index) => {
    const borrowed = used.slice(0, shared);
    for (let attempt = 1; ; attempt++) {
      used = [...borrowed, ...details.slice(attempt * 7)];
      const text = new PatternWriter(new Dice(used)).pattern(`p${index}`, new Dice(outline));
      if (attempt === attempts || referenceMatches(parse(text).patterns[0]!, edges, { functions }).length > 0)
        return text;
    }
  });
}

type Recipe = typeof randomRecipe extends fc.Arbitrary<infer Made> ? Made : never;

/** Patterns, edges and dice for any further choices. A failing case prints as a pattern file. */
export const randomCases = fc
  .noBias(fc.tuple(fc.array(randomRecipe, { minLength: 1, maxLength: 3 }), randomEdges, rolls(211)))
  .map(([recipes, edges, numbers]) => {
    const texts = patternTexts(recipes, edges);
    return {
      texts,
      edges,
      patterns: () => parse(texts.join("\n")).patterns,
      dice: () => new Dice(numbers),
      [fc.toStringMethod]: () => `\n${texts.join("\n")}\ngraph {\n  ${edges.map(edgeText).join("\n  ")}\n}\n`,
    };
  });
