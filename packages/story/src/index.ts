export type { CausalChain, CausalLink } from "./causes/chain.ts";
export type { CausalOptions, TraceOptions } from "./causes/options.ts";
export { causalSurprise, traceCauses, traceEffects } from "./causes/trace.ts";
export {
  createSurpriseTracker,
  loadSurpriseTracker,
  patternSurprise,
  type SurpriseOptions,
  type SurpriseTracker,
  sequenceSurprise,
  trackSurprise,
} from "./ranking/surprise.ts";
