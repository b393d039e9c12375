import { byName } from "../match/present.ts";
import { type Compiled, toMatch, toPartial } from "../match/story.ts";
import { entry } from "../model/maps.ts";
import { isRef, type Value } from "../model/value.ts";
import { type Clause, isVariable, type Stage, stagesOf, type Term } from "../pattern/pattern.ts";
import { formatClause } from "../pattern/print.ts";
import type { Bindings } from "../results/match.ts";
import type { AwaitedStage, OpenStory } from "../results/open-story.ts";
import type { Underway } from "./census.ts";

export function toOpenStory(compiled: Compiled, { story, timeLeft }: Underway): OpenStory {
  const { pattern, plan } = compiled;
  const partial = toPartial(compiled, story);
  const empty = plan.stages.filter(({ index }) => story.parts[index] === undefined);
  const awaits = empty
    .filter(({ step }) => step === empty[0]!.step)
    .map(({ index }) => awaited(stagesOf(pattern)[index]!, partial.bindings));
  return {
    ...partial,
    intervals: toMatch(compiled, story).intervals,
    ...(timeLeft < Infinity && { timeLeft }),
    awaits,
  };
}

function awaited({ anchor, clauses: written }: Stage, bindings: Bindings): AwaitedStage {
  const clauses = written.map((clause) => filledIn(clause, bindings));
  const fields = new Map<string, Value[]>();
  for (const [i, { label, test, negated }] of clauses.entries()) {
    const { source } = written[i]!;
    const isOwn = isVariable(source) && source.variable === anchor;
    if (isOwn && !negated && test.kind === "compare" && test.op === "=" && !isVariable(test.to)) {
      entry(fields, label, () => []).push(test.to);
    }
  }
  const values = [...fields.values()].map((list) => (list.length === 1 ? list[0]! : list));
  const text = clauses.map((clause) => formatClause(clause, new Set([anchor]))).join("  ");
  return { stage: anchor, clauses, text, event: byName<Value | Value[]>([...fields.keys()], values) };
}

function filledIn(clause: Clause, bindings: Bindings): Clause {
  const fill = (term: Term): Term =>
    isVariable(term) && Object.hasOwn(bindings, term.variable) ? bindings[term.variable]! : term;
  const node = fill(clause.source);
  const source = !isVariable(node) && isRef(node) ? node : clause.source;
  let { test } = clause;
  if (test.kind === "bind" && Object.hasOwn(bindings, test.variable)) {
    test = { kind: "compare", op: "=", to: { variable: test.variable } };
  }
  return { ...clause, source, test: test.kind === "compare" ? { ...test, to: fill(test.to) } : test };
}
