import { messageOf } from "../../format.ts";
import type { EdgeLog } from "../../protocol.ts";
import { openSetup } from "./actions.ts";
import { OPENING } from "./examples.ts";
import { setupFrom } from "./share.ts";
import type { Store } from "./state.ts";

/** The files that `siftline playground` was given. */
interface Start {
  readonly patterns?: { readonly text: string };
  readonly log?: Omit<EdgeLog, "kind">;
  readonly notes?: readonly string[];
}

/** Opens what the link holds, or else the server's files, or else the first example. */
export async function start(store: Store): Promise<void> {
  try {
    if (location.hash.length > 1) return openSetup(store, await setupFrom(location.hash));
    const response = await fetch("./start.json");
    const { patterns, log, notes = [] }: Start = response.ok ? await response.json() : {};
    if (patterns === undefined && log === undefined) return openSetup(store, OPENING, OPENING.title);
    openSetup(store, { text: (patterns ?? OPENING).text, log: log ? { ...log, kind: "edges" } : { kind: "inline" } });
    store.set({ notice: notes.join("\n") || undefined });
  } catch (error) {
    if (store.state.opening === 0) openSetup(store, OPENING, OPENING.title);
    store.set({ notice: messageOf(error) });
  }
}
