import { presentable, Warnings } from "../../core/mod.ts";
import type { PlusMinusResult } from "../results.ts";
import { type ApertureOptions, type ApertureResult, aperturesOf, binWeights, checkKind } from "./apertures.ts";
import { warnOfMissingSeparations } from "./coverage.ts";
import { FILTERS, type Kernel, TOP_HAT } from "./kernels.ts";
import { joined, varianceOfSum, weightedSum } from "./weighted_sum.ts";

/** The result of `apertureMass`. */
export interface ApertureMass extends ApertureResult {
  /** Always `"apertureMass"`. */
  kind: "apertureMass";
  /** The variance of the aperture mass: the E mode. */
  mapsq: Float64Array;
  /** The B mode. */
  mxsq: Float64Array;
  /** What `mapsq` is of the real parts of xi+ and xi-, this is of the imaginary ones: a cross term of E and B. */
  mapsq_im: Float64Array;
  /** The same for `mxsq`. Its negative estimates that term too. */
  mxsq_im: Float64Array;
  /** The variance of the estimate `mapsq`. */
  varmapsq: Float64Array;
  /** That of `mxsq`. It differs only with a resampled covariance. */
  varmxsq: Float64Array;
  /** The variance of the mean shear in a disc. */
  gamsq: Float64Array;
  /** The variance of that estimate. */
  vargamsq: Float64Array;
}

/**
 * The E and B modes of the aperture mass, and the top-hat shear variance, from a result of `GG`. Pairs outside its bins
 * are missing from them. If it has a `covariance`, the variances take all of that into account.
 *
 * @example
 * ```ts
 * import { apertureMass, GG } from "@twopoint/twopoint";
 *
 * const catalog = { x: [0, 2], y: [0, 0], g1: [0.25, 0.25], g2: [0, 0] };
 * const gg = await GG(catalog, { minSep: 1, maxSep: 3, nbins: 1 });
 * const { R, mapsq, mxsq } = apertureMass(gg, { filter: "schneider", radii: [2, 4] });
 * ```
 */
export function apertureMass(gg: PlusMinusResult, options: ApertureOptions = {}): ApertureMass {
  checkKind("The first argument of apertureMass", gg, "GG");
  const apertures = aperturesOf("apertureMass", gg, options), { plus, minus } = FILTERS[apertures.filter];
  const { warn, messages } = new Warnings("apertureMass", options.onWarning, gg.warnings);
  warnOfMissingSeparations(gg, [plus, minus], apertures.R, warn);
  const real = joined(gg.xip, gg.xim), imaginary = joined(gg.xip_im, gg.xim_im);
  const scatter = { variances: joined(gg.varxip, gg.varxim), covariance: gg.covariance };
  const modeOf = (forPlus: Kernel, forMinus: Kernel): Float64Array[] => {
    const weightsAt = (R: number): Float64Array => joined(binWeights(gg, forPlus, R), binWeights(gg, forMinus, R));
    return [
      apertures.R.map((R) => weightedSum(weightsAt(R), real)),
      apertures.R.map((R) => varianceOfSum(weightsAt(R), scatter)),
      apertures.R.map((R) => weightedSum(weightsAt(R), imaginary)),
    ];
  };
  const [mapsq, varmapsq, mapsq_im] = modeOf((x) => plus(x) / 2, (x) => minus(x) / 2);
  const [mxsq, varmxsq, mxsq_im] = modeOf((x) => plus(x) / 2, (x) => -minus(x) / 2);
  const [gamsq, vargamsq] = modeOf(TOP_HAT, () => 0);
  const columns = { mapsq, mxsq, mapsq_im, mxsq_im, varmapsq, varmxsq, gamsq, vargamsq };
  return presentable({ kind: "apertureMass", ...apertures, ...columns, warnings: messages });
}
