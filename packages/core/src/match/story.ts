import type { Interval } from "../model/interval.ts";
import type { Pattern } from "../pattern/pattern.ts";
import { partsOf } from "../pattern/variables.ts";
import type { Program } from "../plan/program.ts";
import type { Match, PartialMatch } from "../results/match.ts";
import { Fingerprint } from "./fingerprint.ts";
import type { Occurrence } from "./occurrence.ts";
import { bindingsOf, byName, intervalOf } from "./present.ts";

export function toMatch(program: Program, story: Occurrence): Match {
  const { name, metadata, importance } = program.pattern;
  if (program.kind === "choice") {
    const taken = story.parts.findIndex((part) => part !== undefined);
    const match = toMatch(program.parts[taken]!, story.parts[taken]!);
    return {
      ...match,
      pattern: `${name}_${match.pattern}`,
      metadata: { ...match.metadata, ...metadata },
      importance: match.importance * importance,
    };
  }
  const bindings = bindingsOf(program.variables, story.values);
  const match = { pattern: name, bindings, intervals: intervalsOf(program, story), metadata, importance };
  return program.kind === "range" ? { ...match, count: story.values.at(-1) as number } : match;
}

function intervalsOf(program: Program, { parts }: Occurrence): Record<string, Interval> {
  if (program.kind === "staged")
    return byName(
      program.plan.anchors,
      parts.map((part) => part && intervalOf(part)),
    );
  // An anchor that is shared still names one stage in each part, so intervals always have the prefix.
  const entries = partsOf(program.pattern).flatMap(({ prefix }, i) =>
    Object.entries(parts[i] ? intervalsOf(program.parts[i]!, parts[i]) : {}).map(([anchor, interval]) => [
      prefix + anchor,
      interval,
    ]),
  );
  return Object.fromEntries(entries);
}

export function idOf({ name }: Pattern, story: Pick<Occurrence, "values" | "parts">): number {
  return new Fingerprint().value(name).match(story).toNumber();
}

export function toPartial({ pattern, variables }: Program, story: Occurrence): PartialMatch {
  let stagesMatched = 0;
  for (const part of story.parts) if (part !== undefined) stagesMatched++;
  return {
    id: idOf(pattern, story),
    pattern: pattern.name,
    bindings: bindingsOf(variables, story.values),
    stagesMatched,
    stageCount: story.parts.length,
  };
}

/** Text that two matches share only if they are the same match. */
export function identityOf({ pattern, bindings, intervals, count }: Match): string {
  const values = Object.keys(bindings)
    .sort()
    .map((name) => [name, bindings[name]]);
  const moments = Object.keys(intervals)
    .sort()
    .map((name) => [name, intervals[name]!.start, intervals[name]!.order]);
  return JSON.stringify([pattern, values, moments, count]);
}
