import { type ComposedPattern, definePattern, formatName, type Pattern, SiftError } from "@siftline/core";
import { anonymousName } from "../anonymous.ts";
import { indented, printHeader, printMetadata } from "./layout.ts";
import { printStaged } from "./staged.ts";

/**
 * Writes patterns as text from which `parse` gives exactly these patterns. A part that is among them is referred to by
 * its name, and any other is written where it is used.
 */
export function print(patterns: Pattern | readonly Pattern[]): string {
  const listed = new Map<string, Pattern>();
  for (const pattern of [patterns].flat().map((each) => definePattern(each))) {
    if (listed.has(pattern.name)) {
      throw new SiftError("invalid-argument", `print: two patterns are named ${formatName(pattern.name)}`);
    }
    listed.set(pattern.name, pattern);
  }
  const printer = new Printer(listed);
  return [...listed.values()].map((pattern) => `${printer.definition(pattern)}\n`).join("\n");
}

/** It recurses as deep as `definePattern` allows. */
class Printer {
  constructor(private readonly listed: ReadonlyMap<string, Pattern>) {}

  definition(pattern: Pattern): string {
    if (pattern.kind === "staged") return printStaged(pattern);
    return [`${printHeader(pattern, "compose")} = ${this.expression(pattern, [])}`, ...printMetadata(pattern)].join(
      "\n  ",
    );
  }

  /** `around` are the variables that the enclosing expression shares. */
  private expression(pattern: ComposedPattern, around: readonly string[]): string {
    const sharing = pattern.kind === "choice" ? around : pattern.sharing;
    const text = joinOperands(
      pattern,
      pattern.parts.map((part) => this.operand(part, sharing)),
    );
    return isSame(sharing, around) ? text : `${text} sharing(${sharing.map(formatName).join(", ")})`;
  }

  private operand(part: Pattern, around: readonly string[]): string {
    if (isSame(part, this.listed.get(part.name))) return formatName(part.name);
    if (part.kind !== "staged" && needsNoHeader(part, around)) return `(${this.expression(part, around)})`;
    return `(\n${indented([this.definition(part)])}\n)`;
  }
}

function joinOperands(pattern: ComposedPattern, operands: readonly string[]): string {
  switch (pattern.kind) {
    case "sequence":
      return operands.join(" >> ");
    case "repeat":
      return `${operands[0]} * ${pattern.times}`;
    case "repeatRange":
      return `${operands[0]} * ${pattern.min}..${pattern.max ?? ""}`;
    case "choice":
      return operands.join(" | ") + (pattern.exclusive ? "" : " nonexclusive");
  }
}

/** Whether a bare expression would be read as this very part. */
function needsNoHeader(part: ComposedPattern, around: readonly string[]): boolean {
  const isPlain = !part.private && part.importance === 1 && Object.keys(part.metadata).length === 0;
  const sharesAll = part.kind === "choice" || around.every((name) => part.sharing.includes(name));
  return isPlain && sharesAll && part.name === anonymousName(part, part.parts);
}

// Checked patterns have their keys in the schema's order.
function isSame(a: unknown, b: unknown): boolean {
  return a === b || (b !== undefined && JSON.stringify(a) === JSON.stringify(b));
}
