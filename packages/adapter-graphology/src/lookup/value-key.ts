import { isRef, type Literal, type Value } from "@siftline/core";

/** A value as the key of a `Map`. A node shares its key with the text of its name. */
export function valueKey(value: Value): Literal {
  return isRef(value) ? value.node : value;
}
