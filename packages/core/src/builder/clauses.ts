import { castDraft, produce } from "immer";
import { badArgument } from "../model/errors.ts";
import { COMPARATORS, type Comparator, checkedValue, isRef, type Literal, type NodeRef } from "../model/value.ts";
import type { Clause, Test } from "../pattern/pattern.ts";
import { formatName } from "../pattern/print.ts";
import { checkedChoice, checkedText, misuse } from "./arguments.ts";
import { type Operand, toTerm } from "./operands.ts";
import type { RuledScope } from "./scope.ts";

/** The edges that a clause reads: a label of the block's anchor, or `[source, label]` for a variable or a node. */
export type Path<Bound extends string, Label extends string = string> =
  Label | readonly [source: Bound | NodeRef, label: Label];

export type Modifiers = Pick<Clause, "negated" | "ever">;

/** A stage or an unless block, as far as it has been described. */
export interface BlockState extends RuledScope {
  readonly anchor: string | undefined;
  readonly clauses: readonly Clause[];
}

export function withClause(block: BlockState, clause: Clause): BlockState {
  return produce(block, (draft) => {
    draft.clauses.push(castDraft(clause));
    if (clause.test.kind === "bind" && !clause.negated) draft.bound.push(clause.test.variable);
  });
}

export function resolvePath(method: string, block: BlockState, path: Path<string>): Pick<Clause, "source" | "label"> {
  if (typeof path === "string") {
    if (block.anchor !== undefined) return { source: { variable: block.anchor }, label: path };
    throw misuse(method, `${formatName(path)} has no source: give the block an anchor, or write [source, label]`);
  }
  if (!Array.isArray(path) || path.length !== 2)
    throw badArgument(method, "the path", "a label or [source, label]", path);
  const label = checkedText(method, "the label", path[1]);
  const source = typeof path[0] === "string" ? { variable: path[0] } : toTerm(method, path[0]);
  if (typeof source === "object") return { source, label };
  throw badArgument(method, "the source", "a variable's name or ref(node)", source);
}

export function bindTest(method: string, name: string): Test {
  return { kind: "bind", variable: checkedText(method, "the variable's name", name) };
}

export function joinTest(method: string, name: string, bound: readonly string[]): Test {
  const test = bindTest(method, name);
  if (bound.includes(name)) return test;
  const choices = [...new Set(bound)].map(formatName).join(", ") || "none";
  throw misuse(method, `${formatName(name)} is not bound yet (bound so far: ${choices})`);
}

export function compareTest(method: string, op: Comparator, operand: Operand<string>): Test {
  return { kind: "compare", op: checkedChoice(method, "the comparison", COMPARATORS, op), to: toTerm(method, operand) };
}

export function oneOfTest(method: string, choices: readonly Literal[]): Test {
  if (!Array.isArray(choices)) throw badArgument(method, "the values", "a list", choices);
  const values = Array.from(choices, (choice) => {
    const value = checkedValue(method, "each value", choice);
    if (isRef(value)) throw misuse(method, "the list holds strings, numbers and booleans, not nodes");
    return value;
  });
  return { kind: "oneOf", values };
}
