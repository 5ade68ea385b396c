/**
 * What a Thomas process should measure. Two members of one cluster are a Gaussian of variance 2 sigma^2 apart along
 * each axis, so the integral of xi over a region is that Gaussian's share in it over the density of clusters.
 */
import { checkKeys, positiveNumber, sortedEdges } from "../core/mod.ts";
import { THOMAS_KEYS, type ThomasModel } from "./thomas_process.ts";

/**
 * The mean in each spherical shell of xi(r) = exp(-r^2 / 4 sigma^2) / (clusterDensity (4 pi sigma^2)^(3/2)). It holds
 * in a periodic box that is much wider than sigma.
 *
 * @example
 * ```ts
 * import { thomasXi } from "@twopoint/twopoint/sim";
 *
 * thomasXi({ clusterDensity: 1e-3, sigma: 2 }, { bins: [1, 2, 4] });
 * ```
 */
export function thomasXi(model: ThomasModel, options: { bins: ArrayLike<number> }): Float64Array {
  const { clusterDensity, sigma } = checkModel("thomasXi", model);
  checkKeys("thomasXi", options, ["bins"]);
  return mapBins(options.bins, (low, high) => {
    const share = Math.max(0, shareWithin(high, sigma, 3) - shareWithin(low, sigma, 3));
    return share / (clusterDensity * 4 / 3 * Math.PI * (high ** 3 - low ** 3));
  });
}

/**
 * The mean in each ring of wp(rp), the integral of xi over |pi| < `pimax`.
 *
 * @example
 * ```ts
 * import { thomasWp } from "@twopoint/twopoint/sim";
 *
 * thomasWp({ clusterDensity: 1e-3, sigma: 2 }, { bins: [1, 2, 4], pimax: 20 });
 * ```
 */
export function thomasWp(model: ThomasModel, options: { bins: ArrayLike<number>; pimax: number }): Float64Array {
  const { clusterDensity, sigma } = checkModel("thomasWp", model);
  checkKeys("thomasWp", options, ["bins", "pimax"]);
  const shareAlong = shareWithin(positiveNumber("pimax", options.pimax), sigma, 1);
  return mapBins(options.bins, (low, high) => {
    const span = high ** 2 - low ** 2;
    const shareAcross = -Math.exp(-(low ** 2) / (4 * sigma ** 2)) * Math.expm1(-span / (4 * sigma ** 2));
    return shareAlong * shareAcross / (clusterDensity * Math.PI * span);
  });
}

/** The options of `thomasProcess` pass too, so that one object can describe both the mock and its theory. */
function checkModel(owner: string, model: ThomasModel): ThomasModel {
  checkKeys(owner, model, THOMAS_KEYS);
  return {
    clusterDensity: positiveNumber("clusterDensity", model.clusterDensity),
    sigma: positiveNumber("sigma", model.sigma),
  };
}

function mapBins(bins: unknown, mean: (low: number, high: number) => number): Float64Array {
  const edges = sortedEdges("bins", bins);
  if (edges[0] < 0) throw new RangeError(`bins must not be negative, but start at ${edges[0]}`);
  return edges.slice(1).map((high, i) => mean(edges[i], high));
}

/**
 * The share of a cluster's pairs that are closer than `radius` in 1 or 3 dimensions: the regularised incomplete gamma
 * function P(dimensions / 2, x), from a series whose terms are all positive.
 */
function shareWithin(radius: number, sigma: number, dimensions: 1 | 3): number {
  const x = (radius / (2 * sigma)) ** 2;
  if (x > 40) return 1; // to float64's precision
  const order = dimensions / 2;
  const gammaOfNextOrder = Math.sqrt(Math.PI) * (dimensions === 1 ? 1 / 2 : 3 / 4);
  let term = x ** order * Math.exp(-x) / gammaOfNextOrder;
  let sum = 0;
  for (let n = 1; sum + term > sum; n++) {
    sum += term;
    term *= x / (order + n);
  }
  return sum;
}
