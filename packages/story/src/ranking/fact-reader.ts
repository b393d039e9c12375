import { type DataSource, type Edge, formatName, formatValue, type Graph, type Interval, isRef } from "@siftline/core";
import { keyOf } from "./cast.ts";
import { remembered } from "./remembered.ts";

/** A source that can list its labels, as every adapter can. */
export type LabelledSource = DataSource & Pick<Graph, "labels">;

/** An edge, as far as ranking cares. */
export interface Fact {
  readonly label: string;
  readonly key: ReturnType<typeof keyOf>;
  readonly isNode: boolean;
  /** As in `trait = "cruel"`. Absent if the value names or measures something, and so is no category. */
  readonly category: string | undefined;
}

const KINDS = new Set(["type", "tag", "tags"]);
const NAMES = new Set(["id", "name"]);
/** Up to so many values are categories, however seldom they repeat. */
const FEW_VALUES = 20;

/** Reads what holds of a node. It remembers what it reads, so it serves only until the graph changes. */
export class FactReader {
  readonly #labels: readonly string[];
  readonly #labelsByNode = new Map<string, readonly string[]>();
  readonly #categorical = new Map<string, boolean>();
  readonly #facts = new Map<number, Fact>();

  constructor(
    private readonly graph: LabelledSource,
    private readonly chosen: readonly string[] | undefined,
  ) {
    this.#labels = chosen ?? graph.labels();
  }

  factsAt(node: string, { start, order = 0 }: Interval): Fact[] {
    const facts: Fact[] = [];
    for (const label of this.#labelsOf(node)) {
      for (const edge of this.graph.edgesAt(node, label, start)) {
        if (edge.start < start || edge.order <= order)
          facts.push(remembered(this.#facts, edge.id, () => this.#read(edge)));
      }
    }
    return facts;
  }

  /** Whether a label's values count whoever else in the story has them. */
  alwaysCounts(label: string): boolean {
    return this.chosen !== undefined || KINDS.has(label);
  }

  #read(edge: Edge): Fact {
    const { label, value } = edge;
    const isNode = isRef(value);
    const counts = this.alwaysCounts(label) || this.#isCategory(edge);
    const category = counts ? `${formatName(label)} ${isNode ? "->" : "="} ${formatValue(value)}` : undefined;
    return { label, key: keyOf(value), isNode, category };
  }

  #isCategory({ label, value }: Edge): boolean {
    if (typeof value === "number" || NAMES.has(label)) return false;
    // A node with facts of its own is somebody; a bare one, such as a guild or a trait, is a category.
    if (isRef(value) && this.#labelsOf(value.node).length > 0) return false;
    return remembered(this.#categorical, label, () => {
      const values = Array.from(this.graph.edgesLabelled(label), (edge) => keyOf(edge.value));
      return new Set(values).size <= Math.max(FEW_VALUES, values.length / 2);
    });
  }

  #labelsOf(node: string): readonly string[] {
    return remembered(this.#labelsByNode, node, () =>
      this.#labels.filter((label) => this.graph.edgesFrom(node, label).length > 0),
    );
  }
}
