import type { Literal } from "@siftline/core";
import type { Place } from "../text/errors.ts";

/** What every format gives: one record, flat, before any field has a meaning. */
export interface Row {
  readonly place: Required<Place>;
  /** The values of each field. An empty or null field is there with none. */
  readonly fields: ReadonlyMap<string, readonly Literal[]>;
}
