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
 * const counts = await DD({ x: [0, 1, 3], y: [0, 0, 0], z: [0, 0, 0] }, { bins: [0.5, 1.5, 3.5] });
 * counts.npairs; // 2, 4: each pair counts in both orders
 * ```
 */
export function DD(...args: CounterArguments<DDOptions>): Promise<PairCounts> {
  return pairCounts({ kind: "DD", space: "box" }, args);
}

/** Counts pairs in a box by their separations across the line of sight, rp, and along it, pi. */
export function DDrppi(...args: CounterArguments<DDrppiOptions>): Promise<PairCounts> {
  return pairCounts({ kind: "DDrppi", space: "box", along: "pi" }, args);
}

/** Counts pairs in a box by their separation s and the cosine mu of its angle to the line of sight. */
export function DDsmu(...args: CounterArguments<DDsmuOptions>): Promise<PairCounts> {
  return pairCounts({ kind: "DDsmu", space: "box", along: "mu" }, args);
}

/** Counts pairs in a survey by their separations across the line of sight, rp, and along it, pi. */
export function DDrppi_mocks(...args: CounterArguments<DDrppiMocksOptions>): Promise<PairCounts> {
  return pairCounts({ kind: "DDrppi_mocks", space: "sky", along: "pi" }, args);
}

/** Counts pairs in a survey by their separation s and the cosine mu of its angle to the line of sight. */
export function DDsmu_mocks(...args: CounterArguments<DDsmuMocksOptions>): Promise<PairCounts> {
  return pairCounts({ kind: "DDsmu_mocks", space: "sky", along: "mu" }, args);
}

/** Counts pairs on the sky by their angle in degrees. */
export function DDtheta_mocks(...args: CounterArguments<SkyOptions>): Promise<PairCounts> {
  return pairCounts({ kind: "DDtheta_mocks", space: "sphere" }, args);
}
