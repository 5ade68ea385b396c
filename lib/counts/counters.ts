/** The counters that return histograms of pairs, under Corrfunc's names. */
import type { Catalog, PairCounts } from "../core/mod.ts";
import type {
  DDOptions,
  DDrppiMocksOptions,
  DDrppiOptions,
  DDsmuMocksOptions,
  DDsmuOptions,
  SkyOptions,
} from "./options.ts";
import { pairCounts } from "./pair_counts.ts";

/** One catalog and options for an auto-correlation, or two catalogs and options for a cross-correlation. */
export type CounterArguments<Options> =
  | [catalog: Catalog, options: Options]
  | [first: Catalog, second: Catalog, options: Options];

/**
 * Counts pairs in a box by their separation r.
 *
 * @example
 * ```ts
 * import { DD } from "@twopoint/twopoint";
 *
 * const counts = await DD({ x: [0, 1, 3], y: [0, 0, 0], z: [0, 0, 0] }, { bins: [0.5, 1.5, 3.5] });
 * counts.npairs; // 2, 4: each pair counts in both orders
 * ```
 */
export function DD(...args: CounterArguments<DDOptions>): Promise<PairCounts> {
  return pairCounts({ kind: "DD", space: "box" }, args);
}

/**
 * Counts pairs in a box by their separations across the line of sight, rp, and along it, pi.
 *
 * @example
 * ```ts
 * import { DDrppi } from "@twopoint/twopoint";
 *
 * const pair = { x: [0, 3], y: [0, 0], z: [0, 1.5] }; // rp = 3, pi = 1.5
 * const counts = await DDrppi(pair, { bins: [1, 2, 4], pimax: 2 });
 * counts.shape; // 2, 2
 * counts.npairs; // 0, 0, 0, 2: pi runs fastest
 * ```
 */
export function DDrppi(...args: CounterArguments<DDrppiOptions>): Promise<PairCounts> {
  return pairCounts({ kind: "DDrppi", space: "box", along: "pi" }, args);
}

/**
 * Counts pairs in a box by their separation s and the cosine mu of its angle to the line of sight.
 *
 * @example
 * ```ts
 * import { DDsmu } from "@twopoint/twopoint";
 *
 * const pair = { x: [0, 3], y: [0, 0], z: [0, 4] }; // s = 5, mu = 0.8
 * const counts = await DDsmu(pair, { bins: [1, 10], nmu: 4 });
 * counts.npairs; // 0, 0, 0, 2
 * ```
 */
export function DDsmu(...args: CounterArguments<DDsmuOptions>): Promise<PairCounts> {
  return pairCounts({ kind: "DDsmu", space: "box", along: "mu" }, args);
}

/**
 * Counts pairs in a survey by their separations across the line of sight, rp, and along it, pi.
 *
 * @example
 * ```ts
 * import { DDrppi_mocks } from "@twopoint/twopoint";
 *
 * const pair = { ra: [10, 10.5], dec: [0, 0], z: [0.1, 0.101] };
 * const counts = await DDrppi_mocks(pair, { bins: [1, 5], pimax: 4, cosmology: { omegaM: 0.3 } });
 * counts.npairs; // 0, 0, 2, 0: pi is between 2 and 3 Mpc/h
 * ```
 */
export function DDrppi_mocks(...args: CounterArguments<DDrppiMocksOptions>): Promise<PairCounts> {
  return pairCounts({ kind: "DDrppi_mocks", space: "sky", along: "pi" }, args);
}

/**
 * Counts pairs in a survey by their separation s and the cosine mu of its angle to the line of sight.
 *
 * @example
 * ```ts
 * import { DDsmu_mocks } from "@twopoint/twopoint";
 *
 * const galaxy = { ra: [10], dec: [0], distance: [300] };
 * const others = { ra: [10, 11], dec: [0.1, 0], distance: [305, 300] };
 * const counts = await DDsmu_mocks(galaxy, others, { bins: [1, 10], nmu: 3 });
 * counts.npairs; // 1, 0, 1: one pair across the line of sight, and one along it
 * ```
 */
export function DDsmu_mocks(...args: CounterArguments<DDsmuMocksOptions>): Promise<PairCounts> {
  return pairCounts({ kind: "DDsmu_mocks", space: "sky", along: "mu" }, args);
}

/**
 * Counts pairs on the sky by their angle in degrees.
 *
 * @example
 * ```ts
 * import { DDtheta_mocks } from "@twopoint/twopoint";
 *
 * const counts = await DDtheta_mocks({ ra: [359.5, 0, 2], dec: [0, 0, 0] }, { bins: [0.1, 1, 10] });
 * counts.npairs; // 2, 4
 * ```
 */
export function DDtheta_mocks(...args: CounterArguments<SkyOptions>): Promise<PairCounts> {
  return pairCounts({ kind: "DDtheta_mocks", space: "sphere" }, args);
}
