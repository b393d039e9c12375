import type { DataSource } from "../graph/data-source.ts";
import { Graph } from "../graph/graph.ts";
import { distinctValues } from "../model/edge.ts";
import { entry } from "../model/maps.ts";
import { bucketKey, isRef, type Value } from "../model/value.ts";

export type Kind = "text" | "number" | "boolean" | "node";

export function kindOf(value: Value): Kind {
  if (isRef(value)) return "node";
  return typeof value === "string" ? "text" : typeof value === "number" ? "number" : "boolean";
}

/** A value without the marks of its kind. */
export function spellingOf(value: Value): string {
  return String(bucketKey(value));
}

/** The labels and values of a graph. To confirm that something occurs, it reads no further than the first edge. */
export class Vocabulary {
  readonly #spellings = new Map<string, Map<Kind, Map<string, Value>>>();
  #labels: readonly string[] | undefined;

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
      for (const value of this.#values(label)) {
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
    this.#labels ??= this.graph instanceof Graph ? this.graph.labels() : [];
    return this.#labels;
  }

  #values(label: string): Value[] {
    const { graph } = this;
    return graph instanceof Graph ? graph.valuesOf(label) : distinctValues(graph.edgesLabelled(label));
  }
}
