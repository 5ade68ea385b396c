/**
 * From pair counts to correlation functions.
 *
 * @module
 */
export { convert_3d_counts_to_cf } from "./convert_3d_counts_to_cf.ts";
export { convert_rp_pi_counts_to_wp } from "./convert_rp_pi_counts_to_wp.ts";
export type { Counts } from "./terms.ts";
