import { type Pattern, SiftError } from "@siftline/core";
import { type Given, parseGiven, resolveGiven, variablesOf } from "../input/given.ts";
import { type InputOptions, loadInput } from "../input/load.ts";
import { explanationLines } from "../output/explanations.ts";
import { formatDuration, formatTime, jsonLines } from "../output/format.ts";
import { engineFor, graphOf } from "../sifting/sift.ts";
import { print, type Terminal } from "../terminal.ts";

export interface WhyOptions extends InputOptions {
  readonly pattern?: string;
  readonly given?: readonly string[];
  readonly json?: boolean;
}

/** `siftline why`: explains the named pattern, or every one that has the given variables. */
export async function why(patterns: string, logs: string[], options: WhyOptions, terminal: Terminal): Promise<void> {
  const given = parseGiven(options.given ?? []);
  const input = await loadInput(patterns, logs, options, terminal);
  const chosen = withVariables(named(input.patterns, options.pattern), given);
  const engine = engineFor(input);
  const graph = graphOf(input);
  const wording = input.dated ? { formatTime: (time: number) => formatTime(time, true), formatDuration } : {};
  const explanations = chosen.map((pattern) =>
    engine.whyNot(graph, pattern.name, { given: resolveGiven(given, pattern, graph), ...wording }),
  );
  await print(terminal, options.json ? jsonLines(explanations) : explanationLines(explanations, input.dated));
}

function named(patterns: readonly Pattern[], name: string | undefined): Pattern[] {
  const chosen = patterns.filter((pattern) => (name === undefined ? !pattern.private : pattern.name === name));
  if (chosen.length > 0) return chosen;
  const problem = name === undefined ? "every pattern is private" : `there is no pattern ${name}`;
  const names = patterns.map((pattern) => pattern.name).join(", ");
  throw new SiftError("unknown-pattern", `${problem}; --pattern takes one of ${names}`);
}

function withVariables(patterns: readonly Pattern[], given: Given): Pattern[] {
  const wanted = [...given.keys()];
  const chosen = patterns.filter((pattern) => wanted.every((variable) => variablesOf(pattern).has(variable)));
  if (chosen.length > 0) return chosen;
  const known = patterns.map((pattern) => `\n  ${pattern.name} has ${[...variablesOf(pattern).keys()].join(", ")}`);
  throw new SiftError(
    "invalid-argument",
    `--given: no pattern to explain has ${wanted.join(" and ")}${known.join("")}`,
  );
}
