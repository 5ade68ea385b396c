/** TreeCorr's two-point functions. Each takes one catalog or two, and then its options. */
import type { CounterArguments } from "../counts/mod.ts";
import { correlateFields } from "./correlate_fields.ts";
import type { CountOptions, FieldOptions, LensOptions } from "./options.ts";
import type { CountResult, PlusMinusResult, ScalarResult, TangentialResult } from "./results.ts";

/**
 * Pairs of points, and with `randoms` their correlation function.
 *
 * @example
 * ```ts
 * import { NN } from "@twopoint/twopoint";
 *
 * const catalog = { x: [0, 2], y: [0, 0] };
 * const { npairs } = await NN(catalog, { minSep: 1, maxSep: 3, nbins: 1 });
 * npairs; // 1
 * ```
 */
export function NN(...args: CounterArguments<CountOptions>): Promise<CountResult> {
  return correlateFields("NN", args);
}

/**
 * The mean of the second catalog's `k` around the points of the first.
 *
 * @example
 * ```ts
 * import { NK } from "@twopoint/twopoint";
 *
 * const first = { x: [0], y: [0] }, second = { x: [2], y: [0], k: [0.5] };
 * const { xi } = await NK(first, second, { minSep: 1, maxSep: 3, nbins: 1 });
 * xi; // 0.5
 * ```
 */
export function NK(...args: CounterArguments<LensOptions>): Promise<ScalarResult> {
  return correlateFields("NK", args);
}

/**
 * The correlation function of the scalar `k`.
 *
 * @example
 * ```ts
 * import { KK } from "@twopoint/twopoint";
 *
 * const catalog = { x: [0, 2], y: [0, 0], k: [0.5, 3] };
 * const { xi } = await KK(catalog, { minSep: 1, maxSep: 3, nbins: 1 });
 * xi; // 1.5
 * ```
 */
export function KK(...args: CounterArguments<FieldOptions>): Promise<ScalarResult> {
  return correlateFields("KK", args);
}

/**
 * The tangential shear of the second catalog's `g1` and `g2` around the points of the first.
 *
 * @example
 * ```ts
 * import { NG } from "@twopoint/twopoint";
 *
 * const first = { x: [0], y: [0] }, second = { x: [2], y: [0], g1: [-0.25], g2: [0] };
 * const { xi } = await NG(first, second, { minSep: 1, maxSep: 3, nbins: 1 });
 * xi; // 0.25
 * ```
 */
export function NG(...args: CounterArguments<LensOptions>): Promise<TangentialResult> {
  return correlateFields("NG", args);
}

/**
 * The tangential shear of the second catalog, times the `k` of the first.
 *
 * @example
 * ```ts
 * import { KG } from "@twopoint/twopoint";
 *
 * const first = { x: [0], y: [0], k: [2] }, second = { x: [2], y: [0], g1: [-0.25], g2: [0] };
 * const { xi } = await KG(first, second, { minSep: 1, maxSep: 3, nbins: 1 });
 * xi; // 0.5
 * ```
 */
export function KG(...args: CounterArguments<FieldOptions>): Promise<TangentialResult> {
  return correlateFields("KG", args);
}

/**
 * Cosmic shear: xi+ and xi- of `g1` and `g2`.
 *
 * @example
 * ```ts
 * import { GG } from "@twopoint/twopoint";
 *
 * const catalog = { x: [0, 2], y: [0, 0], g1: [0, 0], g2: [0.25, 0.25] };
 * const { xim } = await GG(catalog, { minSep: 1, maxSep: 3, nbins: 1 });
 * xim; // -0.0625
 * ```
 */
export function GG(...args: CounterArguments<FieldOptions>): Promise<PlusMinusResult> {
  return correlateFields("GG", args);
}

/**
 * The outward part of the second catalog's `v1` and `v2` around the points of the first.
 *
 * @example
 * ```ts
 * import { NV } from "@twopoint/twopoint";
 *
 * const first = { x: [0], y: [0] }, second = { x: [2], y: [0], v1: [3], v2: [0] };
 * const { xi } = await NV(first, second, { minSep: 1, maxSep: 3, nbins: 1 });
 * xi; // 3
 * ```
 */
export function NV(...args: CounterArguments<LensOptions>): Promise<TangentialResult> {
  return correlateFields("NV", args);
}

/**
 * The outward part of the second catalog's vectors, times the `k` of the first.
 *
 * @example
 * ```ts
 * import { KV } from "@twopoint/twopoint";
 *
 * const first = { x: [0], y: [0], k: [2] }, second = { x: [2], y: [0], v1: [3], v2: [0] };
 * const { xi } = await KV(first, second, { minSep: 1, maxSep: 3, nbins: 1 });
 * xi; // 6
 * ```
 */
export function KV(...args: CounterArguments<FieldOptions>): Promise<TangentialResult> {
  return correlateFields("KV", args);
}

/**
 * xi+ and xi- of the vectors `v1` and `v2`.
 *
 * @example
 * ```ts
 * import { VV } from "@twopoint/twopoint";
 *
 * const catalog = { x: [0, 2], y: [0, 0], v1: [1, 2], v2: [0, 0] };
 * const { xip } = await VV(catalog, { minSep: 1, maxSep: 3, nbins: 1 });
 * xip; // 2
 * ```
 */
export function VV(...args: CounterArguments<FieldOptions>): Promise<PlusMinusResult> {
  return correlateFields("VV", args);
}

/** For commands, which choose one by name. */
export const FIELD_FUNCTIONS = { NN, NK, KK, NG, KG, GG, NV, KV, VV };
