export { AXIS_NAMES, periodsOf, warnIfBoxIsEmpty } from "./box.ts";
export { withBoxEstimate, wp, type WpResult, xi, type XiResult } from "./box_correlations.ts";
export { Call, type GivenOptions } from "./call.ts";
export { type CounterArguments, DD, DDrppi, DDrppi_mocks, DDsmu, DDsmu_mocks, DDtheta_mocks } from "./counters.ts";
export type * from "./options.ts";
export { type Bins, censusOf, type Counted, optionsOf, PairCounter, type Statistic } from "./pair_counter.ts";
export { ANGLE_OPTIONS, BIT_OPTIONS, upweightsOf } from "./pair_weights.ts";
export { uniformShares } from "./uniform_shares.ts";
export { vpf, vpf_mocks } from "./vpf.ts";
