import { definePattern, didYouMean, PATTERN_LIMITS, type Pattern, PatternError } from "@siftline/core";
import { anonymousName } from "./anonymous.ts";
import type { Faults } from "./faults.ts";
import { type Header, plainHeader } from "./grammar/header.ts";
import type { Definition, Operand, Operation } from "./grammar/syntax.ts";
import type { Mention, Places } from "./places.ts";

type Sharing = readonly Mention<string>[];

/** Turns a file's definitions into checked patterns, parts first. What has a fault is reported and left out. */
export class Linker {
  private readonly definitions = new Map<string, Definition>();
  /** `undefined` for a pattern whose fault has been reported, so that its users add no errors of their own. */
  private readonly linked = new Map<string, Pattern | undefined>();
  /** The names being linked, outermost first. */
  private readonly trail: string[] = [];

  constructor(
    private readonly places: Places,
    private readonly faults: Faults,
  ) {}

  add(definition: Definition): void {
    const { name } = definition.header;
    if (this.definitions.has(name)) this.faults.report(`there is already a pattern named ${name}`, definition.offset);
    else this.definitions.set(name, definition);
  }

  /** Takes note of a definition that could not be read. */
  addUnreadable(name: string): void {
    this.linked.set(name, undefined);
  }

  linkAll(): Pattern[] {
    return [...this.definitions].flatMap(([name, { offset }]) => this.linkName(name, offset) ?? []);
  }

  private linkName(name: string, offset: number): Pattern | undefined {
    if (this.linked.has(name)) return this.linked.get(name);
    const definition = this.definitions.get(name);
    const fault = definition
      ? this.faultOfTrailTo(name)
      : `there is no pattern named ${name}${didYouMean(name, this.definitions.keys())}`;
    if (fault !== undefined) {
      this.faults.report(fault, offset);
      return undefined;
    }
    this.trail.push(name);
    this.linked.set(name, this.link(definition!, []));
    this.trail.pop();
    return this.linked.get(name);
  }

  private faultOfTrailTo(name: string): string | undefined {
    const { trail } = this;
    const { nesting } = PATTERN_LIMITS;
    if (trail.includes(name))
      return `${name} is a part of itself: ${[...trail.slice(trail.indexOf(name)), name].join(" > ")}`;
    return trail.length > nesting ? `${trail[0]} is nested more than ${nesting} deep` : undefined;
  }

  private link(operand: Operand, around: Sharing): Pattern | undefined {
    switch (operand.form) {
      case "name":
        return this.linkName(operand.name, operand.offset);
      case "pattern":
        return this.define(operand.draft);
      case "compose":
        return this.linkOperation(operand.operation, [], operand.offset, operand.header);
      case "operation":
        return this.linkOperation(operand, around, operand.offset);
    }
  }

  private linkOperation(operation: Operation, around: Sharing, start: number, header?: Header): Pattern | undefined {
    const { operator, operands, offset } = operation;
    const own = new Set(operation.sharing.map(({ item }) => item));
    const sharing = around.filter(({ item }) => !own.has(item)).concat(operation.sharing);
    const linked = operands.map((operand) => this.link(operand, sharing));
    if (!linked.every((part) => part !== undefined)) return undefined;
    const parts = operator.kind === "choice" ? withDistinctNames(linked, operands) : linked;
    const draft = {
      ...(header ?? plainHeader(anonymousName(operator, parts))),
      ...operator,
      parts: this.places.markList(parts.map((item, index) => ({ item, offset: operands[index]!.offset }))),
      ...(operator.kind !== "choice" && { sharing: this.places.markList(sharing) }),
    };
    return this.define(this.places.mark<object>(draft, start, { times: offset, min: offset, max: offset }));
  }

  private define(draft: object): Pattern | undefined {
    try {
      const pattern = definePattern(draft);
      this.places.markCopy(pattern, draft);
      return pattern;
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      for (const { path, message } of error.problems) {
        this.faults.report(message, this.places.find(draft, path), { cause: error });
      }
      return undefined;
    }
  }
}

/** Numbers the anonymous alternatives whose names are taken, as in `p_then_q_2`. */
function withDistinctNames(parts: Pattern[], operands: readonly Operand[]): Pattern[] {
  const isAnonymous = (index: number): boolean => operands[index]!.form === "operation";
  const taken = new Set(parts.filter((_, index) => !isAnonymous(index)).map(({ name }) => name));
  return parts.map((part, index) => {
    if (!isAnonymous(index)) return part;
    const name = taken.has(part.name) ? `${part.name}_${index + 1}` : part.name;
    taken.add(name);
    return name === part.name ? part : { ...part, name };
  });
}
