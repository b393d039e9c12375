export { goldenTests } from "./golden/golden-tests.ts";
export type { Scenario, Scenarios, TestGraph } from "./golden/scenario.ts";
export { scenarios } from "./scenarios/all.ts";
