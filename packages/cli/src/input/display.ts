/** What a log says of how to show it to people. */
export interface Display {
  /** Times print as dates. */
  readonly dated: boolean;
  /** What to call nodes. */
  readonly names: ReadonlyMap<string, string>;
}
