import { type PairCounts, positiveNumber, wholeNumber } from "../../core/mod.ts";
import { type Named, nearlyEqual } from "../settings.ts";
import { checkEstimator, landySzalay } from "./landy_szalay.ts";
import { checkTerms, type Counts, warnIfWeighted } from "./terms.ts";

/** What the caller says about the bins. */
interface Binning {
  nrpbins: number;
  pimax: number;
  dpi: number | undefined;
}

/**
 * The projected correlation function wp(rp) of unweighted (rp, pi) pair counts, with the arguments and numbers of
 * Corrfunc's function of this name. The first eight arguments are those of {@linkcode convert_3d_counts_to_cf}.
 *
 * wp is the sum of xi times the width of each pi bin. Bins of absolute pi count twice, and bins of signed pi once.
 * Results bring their own pi bins, which may be uneven; the other arguments must then agree with them.
 *
 * @param nrpbins The number of rp bins.
 * @param pimax The largest |pi| that was counted.
 * @param dpi The width of every pi bin. For plain arrays the default is 1.
 * @param estimator Only Landy-Szalay is supported.
 * @returns One value an rp bin, which is NaN if any of its pi bins has no random pairs.
 *
 * @example
 * ```ts
 * import { convert_rp_pi_counts_to_wp } from "@twopoint/twopoint";
 *
 * const [dd, dr, rr] = [[30, 50], [20, 80], [40, 160]]; // one rp bin, two pi bins
 * convert_rp_pi_counts_to_wp(100, 100, 200, 200, dd, dr, dr, rr, 1, 2); // 4.5
 * ```
 */
export function convert_rp_pi_counts_to_wp(
  ND1: number,
  ND2: number,
  NR1: number,
  NR2: number,
  D1D2: Counts,
  D1R2: Counts,
  D2R1: Counts,
  R1R2: Counts,
  nrpbins: number,
  pimax: number,
  dpi?: number,
  estimator: string = "LS",
): Float64Array {
  checkEstimator(estimator);
  const terms = checkTerms({ ND1, ND2, NR1, NR2 }, { D1D2, D1R2, D2R1, R1R2 });
  const binning = {
    nrpbins: wholeNumber("nrpbins", nrpbins, 1),
    pimax: positiveNumber("pimax", pimax),
    dpi: dpi === undefined ? undefined : positiveNumber("dpi", dpi),
  };
  const xi = landySzalay(terms);
  const depths = terms.results.length > 0 ? depthsOfResult(terms.results[0], binning) : equalDepths(xi.length, binning);
  warnIfWeighted("convert_rp_pi_counts_to_wp", terms);
  return new Float64Array(nrpbins).map((_, row) =>
    depths.reduce((sum, depth, column) => sum + depth * xi[row * depths.length + column], 0)
  );
}

/** The length of the line of sight that each pi bin of a result covers. */
function depthsOfResult({ name, value: result }: Named<PairCounts>, { nrpbins, pimax, dpi }: Binning): Float64Array {
  const { piEdges, edges, kind } = result;
  if (piEdges === undefined) {
    throw new TypeError(`${name} comes from ${kind}, which has no pi bins; count with DDrppi or DDrppi_mocks`);
  }
  if (nrpbins !== edges.length - 1) {
    throw new RangeError(`nrpbins is ${nrpbins}, but ${name} has ${edges.length - 1} rp bins`);
  }
  const reach = Math.max(-piEdges[0], piEdges[piEdges.length - 1]);
  if (!nearlyEqual(pimax, reach)) throw new RangeError(`pimax is ${pimax}, but the pi bins of ${name} end at ${reach}`);
  const widths = piEdges.slice(1).map((high, i) => high - piEdges[i]);
  const otherWidth = dpi === undefined ? undefined : widths.find((width) => !nearlyEqual(width, dpi));
  if (otherWidth !== undefined) {
    throw new RangeError(
      `dpi is ${dpi}, but ${name} has a pi bin of width ${otherWidth}; leave dpi out to use its bins`,
    );
  }
  return piEdges[0] < 0 ? widths : widths.map((width) => 2 * width);
}

/** The same for plain arrays of `total` counts, whose bins are equal and of absolute pi. */
function equalDepths(total: number, { nrpbins, pimax, dpi = 1 }: Binning): Float64Array {
  if (total % nrpbins !== 0) throw new RangeError(`nrpbins is ${nrpbins}, but must divide the ${total} counts evenly`);
  const piBins = total / nrpbins;
  if (!nearlyEqual(piBins * dpi, pimax)) {
    throw new RangeError(`pimax is ${pimax}, but ${piBins} pi bins of width dpi = ${dpi} end at ${piBins * dpi}`);
  }
  return new Float64Array(piBins).fill(2 * dpi);
}
