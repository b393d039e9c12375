import { test } from "vitest";
import type { Scenarios, TestGraph } from "./scenario.ts";

/** Declares a vitest test named `adapter__scenario` for each pair. An adapter is a function that makes an empty graph. */
export function goldenTests(adapters: Readonly<Record<string, () => TestGraph>>, scenarios: Scenarios): void {
  for (const [adapter, createGraph] of Object.entries(adapters)) {
    for (const [name, scenario] of Object.entries(scenarios)) {
      test(`${adapter}__${name}`, () => scenario(createGraph()));
    }
  }
}
