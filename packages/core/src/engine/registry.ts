import { Enrolment } from "../live/enrolment.ts";
import { whyUnbounded } from "../live/horizon.ts";
import type { Compiled } from "../match/story.ts";
import { describeInput, SiftError } from "../model/errors.ts";
import { definePattern } from "../pattern/define.ts";
import { membersOf } from "../pattern/pattern.ts";
import { compile } from "../plan/compile.ts";
import type { HostFunctions } from "../plan/functions.ts";

/** An engine's patterns, in the order of their registration. */
export class Registry {
  readonly #byName = new Map<string, Enrolment>();
  #nextRank = 0;

  constructor(
    private readonly functions: HostFunctions,
    private readonly hasHorizon: boolean,
  ) {}

  add(method: string, data: unknown): Enrolment {
    const compiled = this.compile(method, data);
    const { name } = compiled.pattern;
    if (this.#byName.has(name)) {
      throw new SiftError("invalid-pattern", `${method}: there is already a pattern named ${describeInput(name)}`);
    }
    return this.set(new Enrolment(compiled, this.#nextRank++));
  }

  set(enrolment: Enrolment): Enrolment {
    this.#byName.set(enrolment.name, enrolment);
    return enrolment;
  }

  delete({ name }: Enrolment): void {
    this.#byName.delete(name);
  }

  get(method: string, name: string): Enrolment {
    const enrolment = this.#byName.get(name);
    if (enrolment !== undefined) return enrolment;
    throw new SiftError("unknown-pattern", `${method}: there is no pattern named ${describeInput(name)}`);
  }

  all(): Enrolment[] {
    return [...this.#byName.values()];
  }

  /** The one of that name or, with no name, all that are enabled and not private. */
  select(method: string, name: string | undefined): Enrolment[] {
    return name === undefined ? this.all().filter(({ isReported }) => isReported) : [this.get(method, name)];
  }

  /** Refuses a pattern that this engine cannot run. */
  compile(method: string, data: unknown): Compiled {
    const pattern = definePattern(data);
    const refusal = (problem: string): SiftError =>
      new SiftError("invalid-pattern", `${method}: pattern ${describeInput(pattern.name)} ${problem}`);
    const blocks = [...pattern.steps, ...pattern.steps.flatMap(membersOf), ...pattern.unless];
    for (const rule of blocks.flatMap(({ rules }) => rules)) {
      if (rule.kind !== "call" || this.functions.names().includes(rule.name)) continue;
      throw refusal(`calls ${describeInput(rule.name)}, which is not among the engine's functions`);
    }
    const compiled = { pattern, plan: compile(pattern, this.functions) };
    const reason = this.hasHorizon && !pattern.private && whyUnbounded(compiled);
    if (reason)
      throw refusal(`needs unbounded history, which an engine with a horizon does not keep, because ${reason}`);
    return compiled;
  }
}
