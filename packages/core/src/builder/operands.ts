import { badArgument } from "../model/errors.ts";
import { checkedValue, type Value } from "../model/value.ts";
import { PATTERN_LIMITS } from "../pattern/limits.ts";
import { type Expression, OPERATORS, type Operator, type Term } from "../pattern/pattern.ts";
import { checkedChoice, checkedText, misuse } from "./arguments.ts";

/** A value, or one of the `Bound` variables. */
export type Operand<Bound extends string, Values = Value> = Values | { readonly variable: Bound };

/** An operand, or arithmetic written as `[left, "+", right]`. */
export type Formula<Bound extends string> = Operand<Bound> | readonly [Formula<Bound>, Operator, Formula<Bound>];

/** The value of a variable, for the places where a plain string is text. Its name has no `?`. */
export function variable<Name extends string>(name: Name): { readonly variable: Name } {
  checkedText("variable", "the name", name);
  return { variable: name };
}

export function toTerm(method: string, operand: Operand<string>): Term {
  if (typeof operand === "object" && operand !== null && "variable" in operand) {
    return { variable: checkedText(method, "a variable's name", operand.variable) };
  }
  return checkedValue(method, "a value that is not a variable(name)", operand);
}

export function toExpression(method: string, formula: Formula<string>, depth = 0): Expression {
  if (!Array.isArray(formula)) return toTerm(method, formula as Operand<string>);
  if (formula.length !== 3) throw badArgument(method, "the length of [left, operator, right]", "3", formula.length);
  const limit = PATTERN_LIMITS.expressionDepth;
  if (depth === limit) throw misuse(method, `arithmetic is nested more than ${limit} deep`);
  return {
    op: checkedChoice(method, "the operator", OPERATORS, formula[1]),
    left: toExpression(method, formula[0], depth + 1),
    right: toExpression(method, formula[2], depth + 1),
  };
}
