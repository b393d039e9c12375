import { closest, type Pattern, SiftError, variablesOf } from "@siftline/core";
import { type Given, parseGiven, resolveGiven } from "../input/given.ts";
import { type InputOptions, loadInput } from "../input/load.ts";
import { checkSiftable } from "../input/siftable.ts";
import { explanationLines } from "../output/explanations.ts";
import { formatDuration, formatTime, jsonLines } from "../output/format.ts";
import { type Outcome, outcomesOf } from "../patterns/composition.ts";
import { engineFor, graphOf } from "../sifting/sift.ts";
import { print, type Terminal } from "../terminal.ts";

export interface WhyOptions extends InputOptions {
  readonly pattern?: string;
  readonly given?: readonly string[];
  readonly json?: boolean;
}

/** What can be asked about: a pattern of the file, or an alternative of one. */
interface Subject extends Outcome {
  readonly whole: Pattern;
}

/** `siftline why`: explains the named pattern, or every one that has the given variables. */
export async function why(patterns: string, logs: string[], options: WhyOptions, terminal: Terminal): Promise<void> {
  const given = parseGiven(options.given ?? []);
  const input = await loadInput(patterns, logs, options, terminal);
  const chosen = withVariables(named(input.file.patterns, options.pattern), given);
  const wholes = chosen.map(({ whole }) => whole);
  checkSiftable(input, wholes, terminal);
  const engine = engineFor(wholes);
  const graph = graphOf(input, terminal.progress);
  terminal.progress.begin("explaining");
  const wording = input.dated ? { formatTime: (time: number) => formatTime(time, true), formatDuration } : {};
  const nameOf = (node: string): string | undefined => input.names.get(node);
  const explanations = chosen.map(({ name, pattern }) =>
    engine.whyNot(graph, name, { given: resolveGiven(given, pattern, graph), nameOf, ...wording }),
  );
  await print(terminal, options.json ? jsonLines(explanations) : explanationLines(explanations, input));
}

function named(patterns: readonly Pattern[], name: string | undefined): Subject[] {
  const wholes = patterns.map((pattern) => ({ name: pattern.name, pattern, whole: pattern }));
  const alternatives = patterns
    .filter(({ kind }) => kind === "choice")
    .flatMap((whole) => outcomesOf(whole).map((outcome) => ({ ...outcome, whole })));
  const subjects = [...wholes, ...alternatives];
  const chosen =
    name === undefined
      ? wholes.filter(({ pattern }) => !pattern.private)
      : subjects.filter((subject) => subject.name === name).slice(0, 1);
  if (chosen.length > 0) return chosen;
  const names = subjects.map((subject) => subject.name);
  const problem = name === undefined ? "every pattern is private" : `there is no pattern ${name}${guess(name, names)}`;
  throw new SiftError("unknown-pattern", `${problem}; --pattern takes one of ${names.join(", ")}`);
}

function withVariables(subjects: readonly Subject[], given: Given): Subject[] {
  const wanted = [...given.keys()];
  const chosen = subjects.filter(({ pattern }) => wanted.every((variable) => variablesOf(pattern).includes(variable)));
  if (chosen.length > 0) return chosen;
  const all = subjects.flatMap(({ pattern }) => variablesOf(pattern));
  const lacking = wanted.map((variable) => variable + (all.includes(variable) ? "" : guess(variable, all)));
  const known = subjects.map(({ name, pattern }) => `\n  ${name} has ${variablesOf(pattern).join(", ")}`);
  throw new SiftError(
    "invalid-argument",
    `--given: no pattern to explain has ${lacking.join(" and ")}${known.join("")}`,
  );
}

function guess(word: string, names: readonly string[]): string {
  const name = closest(word, names);
  return name === undefined ? "" : ` (did you mean ${name}?)`;
}
