/** What a store may forget without changing any match that an engine with a horizon can still report. */
export interface Retention {
  /** Edges that ended before this time are not needed, nor are those of events that began before it. */
  readonly before: number;
  /** Except that events' edges with these labels are: some condition reads them from a node of any age. */
  readonly keepLabels: readonly string[];
}
