import {
  type DataSource,
  type Edge,
  formatName,
  formatValue,
  type Graph,
  holdsAt,
  type Interval,
  isRef,
  SiftError,
  type Value,
} from "@siftline/core";
import { keyOf } from "./cast.ts";
import { remembered } from "./remembered.ts";

/** A source to rank on. One that cannot list its labels, such as a filtered view, needs the option `labels`. */
export type LabelledSource = DataSource & Partial<Pick<Graph, "labels">>;

/** A label and a value, shared by all the edges that have them. */
export interface Fact {
  readonly label: string;
  readonly key: ReturnType<typeof keyOf>;
  readonly isNode: boolean;
  /** It counts even where other facts would be passed over as naming the cast. */
  readonly alwaysCounts: boolean;
  /** As in `host.trait = "cruel"`. Absent if the value names or measures something, and so is no category. */
  readonly propertyOf: ((owner: string) => string) | undefined;
}

/** What a node has ever had. */
interface History {
  readonly entries: { readonly edge: Edge; readonly fact: Fact }[];
  /** The labels with too many edges to scan, which are looked up by time. */
  readonly busyLabels: string[];
}

const KINDS = new Set(["type", "tag", "tags"]);
const NAMES = new Set(["id", "name"]);
/** Up to so many values are categories, however seldom they repeat. */
const FEW_VALUES = 20;
const MOST_SCANNED = 32;

/** Reads what holds of a node. It remembers what it reads, so it serves only until the graph changes. */
export class FactReader {
  readonly #labels: readonly string[];
  readonly #histories = new Map<string, History>();
  readonly #categorical = new Map<string, boolean>();
  readonly #nodeFacts = new Map<string, Map<Fact["key"], Fact>>();
  readonly #literalFacts = new Map<string, Map<Fact["key"], Fact>>();

  constructor(
    private readonly graph: LabelledSource,
    private readonly chosen: readonly string[] | undefined,
  ) {
    const labels = chosen ?? graph.labels?.();
    if (labels === undefined) {
      throw new SiftError(
        "invalid-argument",
        "this source has no labels(), so name those to read in the option labels",
      );
    }
    this.#labels = labels;
  }

  factsAt(node: string, moment: Interval): Fact[] {
    const { entries, busyLabels } = remembered(this.#histories, node, () => this.#historyOf(node));
    const facts: Fact[] = [];
    for (const { edge, fact } of entries) if (holds(edge, moment)) facts.push(fact);
    for (const label of busyLabels) {
      for (const edge of this.graph.edgesAt(node, label, moment.start)) {
        if (holds(edge, moment)) facts.push(this.#factOf(edge));
      }
    }
    return facts;
  }

  #historyOf(node: string): History {
    const history: History = { entries: [], busyLabels: [] };
    for (const label of this.#labels) {
      const edges = this.graph.edgesFrom(node, label);
      if (edges.length > MOST_SCANNED) history.busyLabels.push(label);
      else for (const edge of edges) history.entries.push({ edge, fact: this.#factOf(edge) });
    }
    return history;
  }

  #factOf({ label, value }: Edge): Fact {
    const isNode = isRef(value);
    const key = keyOf(value);
    const known = remembered(isNode ? this.#nodeFacts : this.#literalFacts, label, () => new Map());
    return remembered(known, key, (): Fact => {
      const alwaysCounts = this.chosen !== undefined || KINDS.has(label);
      const propertyOf = alwaysCounts || this.#isCategory(label, value) ? wording(label, value) : undefined;
      return { label, key, isNode, alwaysCounts, propertyOf };
    });
  }

  #isCategory(label: string, value: Value): boolean {
    if (typeof value === "number" || NAMES.has(label)) return false;
    // A node with facts of its own is somebody; a bare one, such as a guild or a trait, is a category.
    if (isRef(value) && this.#labels.some((own) => this.graph.edgesFrom(value.node, own).length > 0)) return false;
    return remembered(this.#categorical, label, () => {
      const values = Array.from(this.graph.edgesLabelled(label), (edge) => keyOf(edge.value));
      return new Set(values).size <= Math.max(FEW_VALUES, values.length / 2);
    });
  }
}

function holds(edge: Edge, { start, order = 0 }: Interval): boolean {
  return holdsAt(edge.start, edge.end, start) && (edge.start < start || edge.order <= order);
}

/** Each text is made once, since a new string must be hashed again to be counted. */
function wording(label: string, value: Value): (owner: string) => string {
  const texts = new Map<string, string>();
  return (owner) =>
    remembered(texts, owner, () => `${owner}.${formatName(label)} ${isRef(value) ? "->" : "="} ${formatValue(value)}`);
}
