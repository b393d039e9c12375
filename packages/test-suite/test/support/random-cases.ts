import { type EdgeInput, formatValue, isRef } from "@siftline/core";
import { parse } from "@siftline/dsl";
import fc from "fast-check";
import { expect, vi } from "vitest";
import { referenceMatches } from "../../src/reference/reference-matches.ts";
import { Dice } from "./dice.ts";
import { randomEdges } from "./random-edges.ts";
import { functions, PatternWriter } from "./random-patterns.ts";
import { shorterLists, simplerPatterns } from "./shrink.ts";

const RUNS = Number(process.env.SIFTLINE_RUNS ?? 40);
const SEED = Number(process.env.SIFTLINE_SEED ?? 1);

// A longer search gets more time.
vi.setConfig({ testTimeout: 60_000 + RUNS * 600 });

/** An edge as a `graph` block writes it. */
export function edgeText({ source, label, value, start, end, order }: EdgeInput) {
  const when = `@${start}${order ? `#${order}` : ""}${end === undefined ? "" : `..${end}`}`;
  return `${when} ${source}.${label} ${isRef(value) ? "->" : "="} ${formatValue(value)}`;
}

/** Patterns, edges and a seed for any further choices. It prints as a pattern file. */
class Case {
  constructor(
    readonly texts: readonly string[],
    readonly edges: readonly EdgeInput[],
    readonly seed: number,
  ) {}

  patterns() {
    return parse(this.texts.join("\n")).patterns;
  }

  dice() {
    return new Dice(this.seed);
  }

  [fc.toStringMethod]() {
    return `\n${this.texts.join("\n")}\ngraph {\n  ${this.edges.map(edgeText).join("\n  ")}\n}\n`;
  }
}

/** Most random patterns match nothing, so an outline is filled in anew until it matches or runs out of attempts. */
function likelyPattern(name: string, edges: readonly EdgeInput[], dice: Dice) {
  const outline = dice.seed();
  for (let attemptsLeft = dice.chance(20) ? 0 : 11; ; attemptsLeft--) {
    const text = new PatternWriter(dice).pattern(name, new Dice(outline));
    if (attemptsLeft === 0 || referenceMatches(parse(text).patterns[0]!, edges, { functions }).length > 0) return text;
  }
}

function randomCase(dice: Dice) {
  const edges = randomEdges(dice);
  const texts = Array.from({ length: 1 + dice.below(2) }, (_, index) => likelyPattern(`p${index}`, edges, dice));
  if (dice.chance(50)) {
    // A sibling has most of its stage shapes in common with another pattern, perhaps under other names.
    const original = dice.pick(texts);
    const sibling = dice.pick([original, ...simplerPatterns(original)]).replace(/pattern p\d/, "pattern sibling");
    texts.push(dice.chance(50) ? sibling.replaceAll(/\?p\b/g, "?s") : sibling);
  }
  return new Case(texts, edges, dice.seed());
}

class CaseArbitrary extends fc.Arbitrary<Case> {
  generate(random: fc.Random) {
    return new fc.Value(randomCase(new Dice(random.nextInt(0, 2 ** 31 - 1))), undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Case {
    return value instanceof Case;
  }

  shrink(value: Case) {
    return fc.stream(simplerCases(value)).map((simpler) => new fc.Value(simpler, undefined));
  }
}

function* simplerCases({ texts, edges, seed }: Case) {
  for (const fewer of shorterLists(texts)) yield new Case(fewer, edges, seed);
  for (const fewer of shorterLists(edges)) yield new Case(texts, fewer, seed);
  for (const [index, text] of texts.entries()) {
    for (const simpler of simplerPatterns(text)) yield new Case(texts.with(index, simpler), edges, seed);
  }
  for (const [index, edge] of edges.entries()) {
    if (edge.end !== undefined) yield new Case(texts, edges.with(index, { ...edge, end: undefined }), seed);
    if (edge.order) yield new Case(texts, edges.with(index, { ...edge, order: 0 }), seed);
  }
}

export const randomCases = new CaseArbitrary();

/** Checks a property on random cases. The test's name goes into the seed, so that each test has cases of its own. */
export function forAllCases(check: (each: Case) => void) {
  const name = expect.getState().currentTestName ?? "";
  const seed = [...name].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) | 0, SEED);
  fc.assert(fc.property(randomCases, check), { numRuns: RUNS, seed, includeErrorInReport: true });
}
