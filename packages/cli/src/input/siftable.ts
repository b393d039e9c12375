import { type Pattern, SiftError } from "@siftline/core";
import { hostCallsIn, placeOf } from "../patterns/remarks.ts";
import { type Terminal, tell } from "../terminal.ts";
import type { Input } from "./load.ts";

/** Refuses patterns that the command line cannot run, and notes an input with no edges. */
export function checkSiftable({ file, hasSource }: Input, patterns: readonly Pattern[], terminal: Terminal): void {
  const [call] = hostCallsIn({ ...file, patterns: [...patterns] });
  if (call !== undefined) throw new SiftError("host-function", `${placeOf(call)}: ${call.message}`);
  if (!hasSource) tell(terminal, "note: there is nothing to sift: name a log, or - for standard input");
}
