import type { Scenario } from "../golden/scenario.ts";
import { type CreateAdapter, withAdapter } from "./adapter.ts";
import { announcements } from "./announcements.ts";
import { clock } from "./clock.ts";
import { edges } from "./edges.ts";
import { asTestGraph } from "./outfitted.ts";
import { reads } from "./reads.ts";
import type { Rules } from "./rule.ts";

/** All that a store must do, by name. */
export const contract: Rules = { ...reads, ...edges, ...clock, ...announcements };

/** Throws an error that names and states the rule, if a new store breaks it. */
export function checkRule(create: CreateAdapter, name: string): Promise<void> {
  const { says, check } = contract[name]!;
  return withAdapter(create, (store) => {
    try {
      check(store);
    } catch (error) {
      throw prefaced(error, `The adapter broke the rule ${name}: ${says}`);
    }
  });
}

export async function brokenRules(create: CreateAdapter): Promise<string[]> {
  const broken: string[] = [];
  for (const name of Object.keys(contract)) await checkRule(create, name).catch(() => broken.push(name));
  return broken;
}

/** Plays a scenario on a new store. A failure names the rules that the store breaks, which are its likely cause. */
export async function checkScenario(create: CreateAdapter, scenario: Scenario): Promise<void> {
  let wasPlayed = false;
  await withAdapter(create, (store) => {
    wasPlayed = true;
    return scenario(asTestGraph(store));
  }).catch(async (error: unknown) => {
    const broken = wasPlayed ? await brokenRules(create) : [];
    throw broken.length === 0 ? error : prefaced(error, `The adapter broke these rules: ${broken.join(", ")}`);
  });
}

/** Keeps the error itself, and with it the difference that vitest prints. */
function prefaced(thrown: unknown, preface: string): Error {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  error.message = `${preface}\n${error.message}`;
  return error;
}
