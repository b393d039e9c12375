import { isRef, type Match } from "@siftline/core";
import { checkArgument } from "../checks.ts";
import { matchLike } from "../schemas.ts";
import { fillSentence } from "./sentence.ts";

/** How `tell` words a match. */
export interface TellOptions {
  /** What to call a node. Without an answer, it goes by its own name. */
  readonly nameOf?: ((node: string) => string | undefined) | undefined;
}

/**
 * The sentence of a match's pattern, `meta("text", "{host} turned on {guest}")`, with its variables filled in, if it
 * has one. `{{` and `}}` stand for braces. The result is plain text: escape it for the page or terminal it goes to.
 */
export function tell(match: Pick<Match, "metadata" | "bindings">, { nameOf }: TellOptions = {}): string | undefined {
  checkArgument("tell", "the first argument", matchLike, match);
  const { metadata, bindings } = match;
  if (metadata.text === undefined) return undefined;
  return fillSentence(metadata.text, (name) => {
    if (!Object.hasOwn(bindings, name)) return undefined;
    const value = bindings[name];
    return isRef(value) ? (nameOf?.(value.node) ?? value.node) : String(value);
  });
}
