import { ALLEN_RELATIONS, type Temporal, type UnlessWindow } from "@siftline/core";
import { readDuration, takeDuration } from "./duration.ts";
import type { Reader } from "./terms.ts";

const STAGE_NAME = "a stage's name";
const WINDOWS = ["between", "after"] as const;

/** What stands between `unless` and its braces. */
export function readWindow(reader: Reader): UnlessWindow {
  const { lexer, places } = reader;
  if (lexer.sees("{")) return { kind: "throughout" };
  const kind = lexer.takeOneOf(WINDOWS) ?? lexer.expected('"between", "after" or "{"', WINDOWS);
  const start = lexer.offset;
  const from = lexer.name(STAGE_NAME);
  if (kind === "between") {
    const fields = { to: lexer.offset };
    return places.mark({ kind, from, to: lexer.name(STAGE_NAME) }, start, fields);
  }
  if (!lexer.take("within")) return places.mark({ kind, from }, start);
  const fields = { within: lexer.offset };
  return places.mark({ kind, from, within: readDuration(reader) }, start, fields);
}

/** What follows `temporal`. */
export function readTemporal(reader: Reader): Temporal {
  const { lexer, places } = reader;
  const start = lexer.offset;
  const left = lexer.name(STAGE_NAME);
  const relation =
    lexer.takeOneOf(ALLEN_RELATIONS) ?? lexer.expected(`a relation (${ALLEN_RELATIONS.join(", ")})`, ALLEN_RELATIONS);
  const fields = { right: lexer.offset };
  const right = lexer.name(STAGE_NAME);
  return places.mark({ left, relation, right, ...(lexer.take("gap") && { gap: readGap(reader) }) }, start, fields);
}

function readGap(reader: Reader): Temporal["gap"] {
  const { lexer, places } = reader;
  const start = lexer.offset;
  const low = takeDuration(reader);
  lexer.expect("..", "a range such as 2..5, 2.. or ..5");
  const high = takeDuration(reader);
  return places.mark({ ...(low !== undefined && { low }), ...(high !== undefined && { high }) }, start);
}
