import type { Block, Clause, EdgeInput, Match, StagedPattern, Test, Value } from "@siftline/core";
import { compareMoments, holds } from "./time.ts";
import { applyRules, bind, compare, compute, equal, type HostFunctions, type Scope } from "./values.ts";

/** All that a pattern is matched against. */
export interface World {
  readonly edges: readonly EdgeInput[];
  readonly clock: number;
  readonly functions: HostFunctions;
  /** Picks one of the matches between which `once per` leaves the choice open. The first by default. */
  readonly breakTie?: ((ties: readonly Match[], pattern: StagedPattern, world: World) => Match) | undefined;
}

export interface Occurrence {
  readonly trigger: EdgeInput;
  readonly scope: Scope;
}

/** Every way in which a stage or an `unless` block occurs, at any time, under these bindings. */
export function occurrences(block: Block, before: Scope, world: World): Occurrence[] {
  const [first, ...conditions] = block.clauses;
  return edgesFor(first!, before, world).flatMap((trigger) => {
    const anchored = block.anchor === undefined ? [before] : bind(before, block.anchor, sourceOf(trigger));
    let scopes = anchored.flatMap((scope) => passTest(first!.test, trigger.value, scope));
    for (const clause of conditions) scopes = scopes.flatMap((scope) => passCondition(clause, trigger, scope, world));
    return scopes
      .flatMap((scope) => applyRules(block.rules, scope, world.functions))
      .map((scope) => ({ trigger, scope }));
  });
}

export function sourceOf(edge: EdgeInput): Value {
  return { node: String(edge.source) };
}

/** The edges with a clause's label and, if it is known yet, its source. */
function edgesFor({ source, label }: Clause, scope: Scope, world: World): EdgeInput[] {
  const node = compute(source, scope);
  const labelled = edgesByLabel(world).get(label) ?? [];
  return labelled.filter((edge) => node === undefined || equal(node, sourceOf(edge)));
}

// The one concession to speed: the property tests spend much of their time looking for edges.
const grouped = new WeakMap<World, Map<string, EdgeInput[]>>();

function edgesByLabel(world: World): Map<string, EdgeInput[]> {
  let groups = grouped.get(world);
  if (groups === undefined) {
    groups = new Map();
    for (const edge of world.edges) groups.set(edge.label, [...(groups.get(edge.label) ?? []), edge]);
    grouped.set(world, groups);
  }
  return groups;
}

function passCondition(clause: Clause, trigger: EdgeInput, scope: Scope, world: World): Scope[] {
  const admitted = edgesFor(clause, scope, world).filter((edge) =>
    clause.ever ? compareMoments(edge, trigger) <= 0 : holds(edge, trigger),
  );
  const passed = admitted.flatMap((edge) => passTest(clause.test, edge.value, scope));
  if (clause.negated) return passed.length === 0 ? [scope] : [];
  // Several edges that pass without binding anything give the same scope.
  return [...new Set(passed)];
}

function passTest(test: Test, value: Value, scope: Scope): Scope[] {
  switch (test.kind) {
    case "bind":
      return bind(scope, test.variable, value);
    case "compare":
      return compare(value, test.op, compute(test.to, scope)!) ? [scope] : [];
    case "oneOf":
      return test.values.some((listed) => equal(listed, value)) ? [scope] : [];
    case "range":
      return typeof value === "number" && test.low <= value && value <= test.high ? [scope] : [];
  }
}
