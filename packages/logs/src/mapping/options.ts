/** How rows become events. A nested field is named with dots. */
export interface LogOptions {
  /** The field that names the event's node. By default `id`, and a generated name for a row that has none. */
  readonly id?: string | undefined;
  /** The field with the start. By default one with a usual name for time, else the row's number. */
  readonly time?: string | undefined;
  /** The field with the end. Events are open without it. */
  readonly end?: string | undefined;
  /** The field that sequences the events of one time, or `row` for their place in the logs. */
  readonly order?: string | undefined;
  /** The fields that name nodes. `inferRefs` works them out from patterns. */
  readonly refs?: readonly string[] | undefined;
  /** Further spellings of "no value", such as `-1`. */
  readonly nulls?: readonly string[] | undefined;
  /** Hears what was assumed and what looks wrong, as text that is safe to print. */
  readonly onNote?: ((note: string) => void) | undefined;
}
