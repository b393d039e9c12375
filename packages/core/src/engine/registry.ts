import type { Compiled } from "../match/story.ts";
import { describeInput, SiftError } from "../model/errors.ts";
import { definePattern } from "../pattern/define.ts";
import { membersOf, type Pattern } from "../pattern/pattern.ts";
import { compile } from "../plan/compile.ts";
import type { HostFunctions } from "../plan/functions.ts";

/** An engine's patterns, in the order of their registration. */
export class Registry {
  readonly #byName = new Map<string, Compiled>();

  constructor(private readonly functions: HostFunctions) {}

  add(data: Pattern): Compiled {
    const pattern = definePattern(data);
    if (this.#byName.has(pattern.name)) {
      throw new SiftError(
        "invalid-pattern",
        `register: there is already a pattern named ${describeInput(pattern.name)}`,
      );
    }
    this.#checkCalls(pattern);
    const compiled = { pattern, plan: compile(pattern, this.functions) };
    this.#byName.set(pattern.name, compiled);
    return compiled;
  }

  get(method: string, name: string): Compiled {
    const compiled = this.#byName.get(name);
    if (compiled !== undefined) return compiled;
    throw new SiftError("unknown-pattern", `${method}: there is no pattern named ${describeInput(name)}`);
  }

  /** All but the private ones. */
  reported(): Compiled[] {
    return [...this.#byName.values()].filter(({ pattern }) => !pattern.private);
  }

  #checkCalls(pattern: Pattern): void {
    const blocks = [...pattern.steps, ...pattern.steps.flatMap(membersOf), ...pattern.unless];
    for (const rule of blocks.flatMap(({ rules }) => rules)) {
      if (rule.kind !== "call" || this.functions.names().includes(rule.name)) continue;
      const problem = `pattern ${describeInput(pattern.name)} calls ${describeInput(rule.name)}`;
      throw new SiftError("invalid-pattern", `register: ${problem}, which is not among the engine's functions`);
    }
  }
}
