import type { Comparator, Expression, Rule, Value } from "@siftline/core";

/** The variables bound so far. */
export type Scope = ReadonlyMap<string, Value>;

export type HostFunctions = Readonly<Record<string, (...args: Value[]) => boolean>>;

export function equal(a: Value, b: Value): boolean {
  return typeof a === "object" && typeof b === "object" ? a.node === b.node : a === b;
}

export function compare(a: Value, op: Comparator, b: Value): boolean {
  if (op === "=") return equal(a, b);
  if (op === "!=") return !equal(a, b);
  const areOrdered = typeof a === typeof b && (typeof a === "number" || typeof a === "string");
  return areOrdered && { "<": a < b, "<=": a <= b, ">": a > b, ">=": a >= b }[op];
}

/** Binds a variable, or joins on it if it is bound: gives one scope, or none if the join fails. */
export function bind(scope: Scope, variable: string, value: Value): Scope[] {
  const bound = scope.get(variable);
  if (bound === undefined) return [new Map(scope).set(variable, value)];
  return equal(bound, value) ? [scope] : [];
}

/** The value of an expression, or undefined if it cannot be computed. */
export function compute(expression: Expression, scope: Scope): Value | undefined {
  if (typeof expression !== "object" || "node" in expression) return expression;
  if ("variable" in expression) return scope.get(expression.variable);
  const a = compute(expression.left, scope);
  const b = compute(expression.right, scope);
  if (typeof a !== "number" || typeof b !== "number") return undefined;
  const result = { "+": a + b, "-": a - b, "*": a * b, "/": a / b }[expression.op];
  return Number.isFinite(result) ? result + 0 : undefined;
}

/** The scope after all the rules, or none if one fails. */
export function applyRules(rules: readonly Rule[], scope: Scope, functions: HostFunctions): Scope[] {
  return rules.reduce((scopes, rule) => scopes.flatMap((each) => applyRule(rule, each, functions)), [scope]);
}

function applyRule(rule: Rule, scope: Scope, functions: HostFunctions): Scope[] {
  const expressions = rule.kind === "let" ? [rule.value] : rule.kind === "call" ? rule.args : [rule.left, rule.right];
  const values = expressions.map((expression) => compute(expression, scope));
  if (!values.every((value) => value !== undefined)) return [];
  if (rule.kind === "let") return bind(scope, rule.variable, values[0]!);
  if (rule.kind === "compare") return compare(values[0]!, rule.op, values[1]!) ? [scope] : [];
  return functions[rule.name]!(...values) !== rule.negated ? [scope] : [];
}
