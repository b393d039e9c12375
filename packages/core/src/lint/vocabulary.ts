import type { DataSource } from "../graph/data-source.ts";
import { Graph } from "../graph/graph.ts";
import type { Edge } from "../model/edge.ts";
import { entry } from "../model/maps.ts";
import { bucketKey, isRef, type Literal, type Value } from "../model/value.ts";

export type Kind = "text" | "number" | "boolean" | "node";

export function kindOf(value: Value): Kind {
  if (isRef(value)) return "node";
  return typeof value === "string" ? "text" : typeof value === "number" ? "number" : "boolean";
}

/** A value without the marks of its kind. */
export function spellingOf(value: Value): string {
  return String(bucketKey(value));
}

/** Most edges repeat a value, so this does as little as it can for each. */
function distinctValues(edges: Iterable<Edge>): Value[] {
  const [literals, nodes] = [new Set<Literal>(), new Set<Literal>()];
  const values: Value[] = [];
  for (const { value } of edges) {
    const seen = isRef(value) ? nodes : literals;
    const key = bucketKey(value);
    if (seen.has(key)) continue;
    seen.add(key);
    values.push(value);
  }
  return values;
}

/** The labels and values of a graph. To confirm that something occurs, it reads no further than the first edge. */
export class Vocabulary {
  readonly #spellings = new Map<string, Map<Kind, Map<string, Value>>>();
  #labels: Set<string> | undefined;

  /** `patience` is how many of a label's edges to search for a stray value of another kind. */
  constructor(
    private readonly graph: DataSource,
    private readonly patience: number,
  ) {}

  /** The label's first value or, given one, that value if it occurs. */
  first(label: string, value?: Value): Value | undefined {
    const [edge] = this.graph.edgesLabelled(label, value);
    return edge?.value;
  }

  hasKind(label: string, kind: Kind): boolean {
    for (const { value } of this.graph.edgesLabelled(label)) if (kindOf(value) === kind) return true;
    return false;
  }

  hasSource(label: string, node: string): boolean {
    const { graph } = this;
    return graph.edgesAt(node, label, graph.now()).length > 0 || graph.edgesFrom(node, label).length > 0;
  }

  stray(label: string, kind: Kind): Value | undefined {
    let seen = 0;
    for (const { value } of this.graph.edgesLabelled(label)) {
      if (kindOf(value) !== kind) return value;
      if (++seen >= this.patience) break;
    }
    return undefined;
  }

  /** All the label's values, by kind and spelling. */
  spellings(label: string): ReadonlyMap<Kind, ReadonlyMap<string, Value>> {
    return entry(this.#spellings, label, () => {
      const kinds = new Map<Kind, Map<string, Value>>();
      for (const value of distinctValues(this.graph.edgesLabelled(label))) {
        entry(kinds, kindOf(value), () => new Map<string, Value>()).set(spellingOf(value), value);
      }
      return kinds;
    });
  }

  *sources(label: string): Iterable<string> {
    for (const { source } of this.graph.edgesLabelled(label)) yield source;
  }

  /** None if the source is not a whole `Graph`, since only that can list them. */
  labels(): Iterable<string> {
    if (this.#labels === undefined) {
      this.#labels = new Set();
      if (this.graph instanceof Graph) for (const { label } of this.graph.edges()) this.#labels.add(label);
    }
    return this.#labels;
  }
}
