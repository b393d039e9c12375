import type { AbstractGraph } from "graphology-types";
import type { Mapping } from "../mapping/mapping.ts";
import type { Copy } from "./copy.ts";

/** A graphology graph, with the means to read it as edges and to find them. */
export interface Store {
  readonly graph: AbstractGraph;
  readonly mapping: Mapping;
  readonly copy: Copy;
  /** The keys of the nodes that came from `addNode`. */
  readonly lastingNodes: Set<string>;
}
