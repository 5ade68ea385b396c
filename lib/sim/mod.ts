/**
 * Mock catalogs whose statistics are known, and randoms for a survey.
 *
 * @module
 */
export { logNormalMock, type LogNormalOptions } from "./log_normal_mock.ts";
export type { BoxPoints } from "./points.ts";
export { type SkyRandoms, skyRandoms, type SkyRandomsOptions } from "./sky_randoms.ts";
export { type ThomasModel, type ThomasOptions, thomasProcess } from "./thomas_process.ts";
export { thomasWp, thomasXi } from "./thomas_theory.ts";
