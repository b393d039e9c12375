import type { AbstractGraph } from "graphology-types";
import type { EdgeIndex } from "../lookup/edge-index.ts";
import type { Mapping } from "../mapping/mapping.ts";

/** A graphology graph, with the means to read it as edges and to find them. */
export interface Store {
  readonly graph: AbstractGraph;
  readonly mapping: Mapping;
  readonly index: EdgeIndex;
  /** The keys of the nodes that came from `addNode`. */
  readonly lastingNodes: Set<string>;
}
