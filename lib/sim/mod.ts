/**
 * Mock catalogs whose statistics are known.
 *
 * @module
 */
export { type ThomasModel, type ThomasOptions, thomasProcess } from "./thomas_process.ts";
export { thomasWp, thomasXi } from "./thomas_theory.ts";
