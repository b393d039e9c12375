import grafeo from "@grafeo-db/js";
import { SiftError } from "@siftline/core";
import type { Contents } from "./contents.ts";
import { failure, reasonOf } from "./errors.ts";
import { FileSpace } from "./file-space.ts";
import { HEAD_LABEL, LAYOUT_VERSION } from "./layout.ts";
import { MemorySpace } from "./memory-space.ts";
import { readContents } from "./read.ts";
import { settle } from "./records.ts";
import type { Space } from "./space.ts";

export interface Connection {
  readonly space: Space;
  contents: Contents;
}

/** Opens or creates a database, in memory if there is no path, and clears up after any interrupted write. */
export function connect(path: string | undefined): Connection {
  let space: Space | undefined;
  try {
    const seen = path === undefined ? undefined : inspect(path);
    space = path === undefined ? new MemorySpace() : new FileSpace(grafeo.GrafeoDB.create(path));
    // Another process may have written between the two opens.
    const contents = seen?.epoch === space.database.currentEpoch() ? seen.contents : readContents(space);
    if (space.isBlank()) space.createNode(HEAD_LABEL, { version: LAYOUT_VERSION, committed: contents.commit });
    settle(space.database, contents.unsettled.splice(0));
    return { space, contents };
  } catch (error) {
    space?.close();
    throw failure(`GrafeoGraph: cannot open ${path ?? "a database in memory"}`, explained(error));
  }
}

/** Checks a file while it is open for reading only: opening it for writing would change it, even if it is refused. */
function inspect(path: string): { epoch: bigint; contents: Contents } | undefined {
  let space: Space;
  try {
    space = new FileSpace(grafeo.GrafeoDB.openReadOnly(path));
  } catch (error) {
    if (reasonOf(error).includes("requires an existing database")) return undefined;
    throw error;
  }
  try {
    return { epoch: space.database.currentEpoch(), contents: readContents(space) };
  } finally {
    space.close();
  }
}

// Grafeo tells these faults apart only in its messages.
function explained(error: unknown): unknown {
  if (error instanceof SiftError) return error;
  const reason = reasonOf(error);
  if (/be locked|is locked/.test(reason)) {
    return new SiftError("storage", "it is locked by another graph or process; close that first", { cause: error });
  }
  if (/GRAFEO-X002|not a database|corrupt|checksum|damage|truncated/i.test(reason)) {
    return new SiftError("bad-save", `it is damaged or not a Grafeo database (${reason})`, { cause: error });
  }
  return error;
}
