export { wp, type WpResult, xi, type XiResult } from "./box_correlations.ts";
export { type CounterArguments, DD, DDrppi, DDrppi_mocks, DDsmu, DDsmu_mocks, DDtheta_mocks } from "./counters.ts";
export type * from "./options.ts";
export { vpf, vpf_mocks } from "./vpf.ts";
