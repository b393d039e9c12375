import { Snapshot } from "../batch/snapshot.ts";
import type { DataSource } from "../graph/data-source.ts";
import { checkedEdge } from "../graph/input.ts";
import { Fingerprint } from "../match/fingerprint.ts";
import { Collector } from "../match/sighting.ts";
import type { Edge } from "../model/edge.ts";
import { definePattern } from "../pattern/define.ts";
import type { Clause, Pattern, Stage, Test } from "../pattern/pattern.ts";
import { HostFunctions } from "../plan/functions.ts";
import { planStages } from "../plan/stages.ts";

interface Engine {
  register(pattern: Pattern): void;
  endTick(graph: DataSource): unknown;
}

/**
 * V8 throws away the optimised code that uses a class once the class's last instance is collected. Each new engine of
 * a program that plays one game after another would then start cold, which costs a fifth of its first 100,000 events.
 * This runs a two-event story and returns one live object of each class on the hot paths, for the caller to keep.
 */
export function specimens(engine: Engine): unknown[] {
  const stage = (anchor: string, ...more: Clause[]): Stage => ({
    kind: "stage",
    anchor,
    clauses: [clause(anchor, "actor"), ...more],
    rules: [],
  });
  const pattern = {
    version: 1,
    kind: "staged",
    name: "specimen",
    private: false,
    importance: 1,
    metadata: {},
    steps: [stage("a"), stage("b", clause("a", "actor"))],
    unless: [
      {
        window: { kind: "throughout" },
        anchor: "m",
        clauses: [clause("m", "type", { kind: "compare", op: "=", to: "leave" })],
        rules: [],
      },
    ],
    temporal: [],
    deadline: 1,
    advanceInPlace: false,
  } as const;
  const edges = [0, 1].map((start) =>
    checkedEdge("specimens", { source: "e", label: "actor", value: { node: "ann" }, start }, start),
  );
  const labelled = (label: string): Edge[] => edges.filter((edge) => edge.label === label);
  const graph: DataSource = {
    now: () => 1,
    edgesAt: (_, label) => labelled(label),
    edgesFrom: (_, label) => labelled(label),
    edgesLabelled: labelled,
  };
  engine.register(definePattern(pattern));
  engine.endTick(graph);
  const snapshot = new Snapshot(graph, 1);
  for (const { feed } of planStages(pattern, new HostFunctions({})).stages) snapshot.ofStage(feed);
  return [engine, snapshot, new Collector(graph), new Fingerprint()];
}

function clause(source: string, label: string, test: Test = { kind: "bind", variable: "who" }): Clause {
  return { source: { variable: source }, label, test, negated: false, ever: false };
}
