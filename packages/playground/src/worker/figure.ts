import {
  formatValue,
  isRef,
  type Match,
  type Pattern,
  partsOf,
  type StagedPattern,
  stagesOf,
  type Unless,
} from "@siftline/core";
import { showDuration } from "../format.ts";
import type { Beat, Figure, Shade } from "../protocol.ts";

import { anchorsOf } from "./patterns.ts";

type StartOf = (anchor: string) => number | undefined;

/** The figure of a match or of a partial match. */
export function figureOf(
  patterns: readonly Pattern[],
  { pattern, bindings, intervals }: Pick<Match, "pattern" | "bindings" | "intervals">,
  dated: boolean,
): Figure {
  const beats = Object.entries(intervals).map(([stage, { start }]) => {
    // In a composition, a shared anchor lacks the prefixes that its stage has.
    const shared = Object.keys(bindings).find((name) => stage.endsWith(`_${name}`));
    const anchor = bindings[Object.hasOwn(bindings, stage) ? stage : (shared ?? stage)];
    return { stage, node: isRef(anchor) ? anchor.node : "", start };
  });
  return figureThrough(patternNamed(patterns, pattern), beats, dated);
}

export function figureThrough(pattern: Pattern | undefined, beats: readonly Beat[], dated: boolean): Figure {
  const starts = new Map(beats.map(({ stage, start }) => [stage, start]));
  const shades = pattern === undefined ? [] : shadesOf(pattern, (anchor) => starts.get(anchor), dated);
  const names = pattern && anchorsOf(pattern);
  const named = beats.map((beat) => ({ ...beat, stage: names?.get(beat.stage) ?? beat.stage }));
  return { beats: named.sort((a, b) => a.start - b.start), shades };
}

/** A match of a choice is named after the alternative too, and that is the pattern that it has the shape of. */
export function patternNamed(patterns: readonly Pattern[], name: string): Pattern | undefined {
  const exact = patterns.find((pattern) => pattern.name === name);
  if (exact !== undefined) return exact;
  for (const choice of patterns) {
    if (choice.kind !== "choice" || !name.startsWith(`${choice.name}_`)) continue;
    const alternative = patternNamed(choice.parts, name.slice(choice.name.length + 1));
    if (alternative !== undefined) return alternative;
  }
  return undefined;
}

/** Recurses as deep as `definePattern` lets compositions nest. */
function shadesOf(pattern: Pattern, startOf: StartOf, dated: boolean): Shade[] {
  if (pattern.kind === "staged") return stagedShades(pattern, startOf, dated);
  return partsOf(pattern).flatMap(({ part, rename }) => shadesOf(part, (anchor) => startOf(rename(anchor)), dated));
}

function stagedShades(pattern: StagedPattern, startOf: StartOf, dated: boolean): Shade[] {
  const stages = stagesOf(pattern);
  const starts = stages.flatMap(({ anchor }) => startOf(anchor) ?? []).sort((a, b) => a - b);
  const first = starts[0];
  if (first === undefined) return [];
  const last = stages.length > 1 && starts.length === stages.length ? starts.at(-1) : undefined;
  const shades = pattern.unless.flatMap((unless): Shade[] => {
    const { window } = unless;
    const shade = { kind: "unless", label: `no ${forbiddenBy(unless)} here` } as const;
    if (window.kind === "throughout") return [{ ...shade, from: first, to: last }];
    const from = startOf(window.from);
    if (from === undefined) return [];
    if (window.kind === "between") return [{ ...shade, from, to: startOf(window.to) }];
    return [{ ...shade, from, to: window.within === undefined ? undefined : from + window.within }];
  });
  const { deadline } = pattern;
  if (deadline === undefined) return shades;
  const label = `deadline ${showDuration(deadline, dated)}`;
  return [{ kind: "deadline", from: first, to: first + deadline, label }, ...shades];
}

function forbiddenBy({ clauses }: Unless): string {
  const { label, test } = clauses[0]!;
  return test.kind === "compare" && test.op === "=" && typeof test.to === "string" ? formatValue(test.to) : label;
}
