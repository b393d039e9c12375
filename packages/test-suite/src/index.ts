export { type Adapters, adapterTests, goldenTests } from "./adapter-tests.ts";
export type { Adapter, CreateAdapter } from "./contract/adapter.ts";
export type { Scenario, Scenarios, TestGraph } from "./golden/scenario.ts";
export { SCENARIOS } from "./scenarios/all.ts";
