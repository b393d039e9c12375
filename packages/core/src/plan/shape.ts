import type { Value } from "../model/value.ts";
import { type Block, isVariable } from "../pattern/pattern.ts";
import { type Condition, conditionsOf, inputsOf, type Lookup, outputOf, spell, takeReady } from "./condition.ts";
import { type ClauseGoal, compileGoal, type Goal, type Scope } from "./goal.ts";

/**
 * The part of a block that can be tested knowing nothing of the rest of its pattern. Its variables are columns,
 * numbered as they appear, with the trigger's source first. Blocks with equal keys share their occurrences.
 */
export interface Shape {
  readonly key: string;
  readonly width: number;
  readonly trigger: ClauseGoal;
  /** The only source that the trigger takes, if it names one. */
  readonly node: string | undefined;
  /** The only values that the trigger takes, if it lists them. */
  readonly values: readonly Value[] | undefined;
  readonly conditions: readonly Goal[];
  /** The trigger's value has a column but is no variable, so rows that differ there can make the same match. */
  readonly hidesValue: boolean;
  /** The block has more clauses, so the graph will be read again at its rows' moments. */
  readonly isReadLater: boolean;
}

/** Says that a column of a shape holds the variable in a slot. */
export interface Link {
  readonly column: number;
  readonly slot: number;
}

export interface BlockPlan {
  readonly shape: Shape;
  readonly links: readonly Link[];
  /** The conditions that need variables from elsewhere in the pattern. */
  readonly residue: readonly Goal[];
}

/** A scope that can also make a variable that no match shows. */
export interface BlockScope extends Scope {
  readonly hiddenVariable: () => string;
}

/** Splits a block into its shape and its residue. `stages` is what the goals of the residue belong to. */
export function planBlock(
  block: Block,
  boundBefore: ReadonlySet<string>,
  scope: BlockScope,
  stages: readonly number[],
): BlockPlan {
  const [written, ...rest] = conditionsOf(block, boundBefore) as [Lookup, ...Condition[]];
  const { source } = written;
  const sourceNames = [block.anchor, isVariable(source) ? source.variable : undefined].filter((n) => n !== undefined);
  const [trigger, ...deferred] = selfContained(written, sourceNames, scope);

  const columns = new Map(sourceNames.map((name) => [name, 0]));
  let width = 1;
  const columnOf = (name: string): number => columns.get(name) ?? columns.set(name, width++).get(name)!;
  const known = new Set([...sourceNames, outputOf(trigger)].filter((name) => name !== undefined));
  const waiting = new Set([...deferred, ...rest]);
  const local = takeLocal(waiting, known, sourceNames, boundBefore);

  const localScope = { slotOf: columnOf, functions: scope.functions };
  const triggerGoal = compileGoal(trigger, localScope) as ClauseGoal;
  const conditions = local.map((condition) => compileGoal(condition, localScope));
  const hidesValue = deferred.length > 0;
  const isReadLater = [...waiting].some(({ kind }) => kind === "clause");
  const key = `${hidesValue} ${isReadLater} ${[trigger, ...local].map((condition) => spell(condition, columnOf))}`;
  const node = isVariable(source) ? undefined : source.node;
  return {
    shape: {
      key,
      width,
      trigger: triggerGoal,
      node,
      values: listedValues(trigger),
      conditions,
      hidesValue,
      isReadLater,
    },
    links: [...columns].map(([name, column]) => ({ column, slot: scope.slotOf(name) })),
    residue: [...waiting].map((condition) => compileGoal(condition, scope, stages)),
  };
}

/**
 * Takes the conditions that a block can test alone. A node other than its own can have very many edges, so a clause
 * on one lists its values last, and not at all for a variable that a join will bring in any case.
 */
function takeLocal(
  waiting: Set<Condition>,
  known: Set<string>,
  sourceNames: readonly string[],
  boundBefore: ReadonlySet<string>,
): Condition[] {
  if (waiting.size === 0) return [];
  const listed = (condition: Condition): string[] => {
    const output = outputOf(condition);
    if (condition.kind !== "clause" || output === undefined) return [];
    return isVariable(condition.source) && sourceNames.includes(condition.source.variable) ? [] : [output];
  };
  const take = (deferred: (variable: string) => boolean): Condition[] =>
    takeReady(waiting, known, (condition) => [...inputsOf(condition), ...listed(condition).filter(deferred)], outputOf);
  const local = [...take(() => true), ...take((variable) => boundBefore.has(variable))];
  const isJoined = [...known].some((variable) => boundBefore.has(variable));
  return isJoined ? local : [...local, ...take(() => false)];
}

/** A trigger that compares with another stage's variable keeps its value in a column, to be compared later. */
function selfContained(trigger: Lookup, sourceNames: readonly string[], scope: BlockScope): [Lookup, ...Condition[]] {
  const { test } = trigger;
  if (test.kind !== "compare" || !isVariable(test.to) || sourceNames.includes(test.to.variable)) return [trigger];
  const variable = scope.hiddenVariable();
  return [
    { ...trigger, test: { kind: "bind", variable } },
    { kind: "compare", left: { variable }, op: test.op, right: test.to },
  ];
}

function listedValues({ test }: Lookup): readonly Value[] | undefined {
  if (test.kind === "oneOf") return [...new Set(test.values)];
  return test.kind === "compare" && test.op === "=" && !isVariable(test.to) ? [test.to] : undefined;
}
