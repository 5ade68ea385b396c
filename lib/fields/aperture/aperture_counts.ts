import { checkKeys, presentable, quote, Warnings } from "../../core/mod.ts";
import type { CountResult, FieldResult, PlusMinusResult, TangentialResult } from "../results.ts";
import { apertureMass } from "./aperture_mass.ts";
import { type ApertureOptions, type ApertureResult, aperturesOf, binWeights, checkKind } from "./apertures.ts";
import { warnOfMissingSeparations } from "./coverage.ts";
import { FILTERS, type Kernel } from "./kernels.ts";
import { varianceOfSum, weightedSum } from "./weighted_sum.ts";

/** What `apertureCounts` starts from. They need one unit of separation, but not the same bins. */
export interface ApertureInputs {
  /** The lenses with the sources. */
  ng: TangentialResult;
  /** The lenses with themselves, and with randoms. */
  nn?: CountResult;
  /** The sources with themselves. */
  gg?: PlusMinusResult;
}

/** The result of `apertureCounts`. */
export interface ApertureCounts extends ApertureResult {
  /** Always `"apertureCounts"`. */
  kind: "apertureCounts";
  /** The mean product of the aperture's overdensity N and its mass. */
  nmap: Float64Array;
  /** The same with the B mode of the mass. */
  nmx: Float64Array;
  /** The variance of the estimate `nmap`. */
  varnmap: Float64Array;
  /** With `nn`: the variance of N. */
  napsq?: Float64Array;
  /** The variance of that estimate. */
  varnapsq?: Float64Array;
  /** With `gg`: the variance of the aperture mass. */
  mapsq?: Float64Array;
  /** The variance of that estimate. */
  varmapsq?: Float64Array;
  /** With both: `nmap`^2 / (`napsq` `mapsq`), the square of the correlation coefficient. */
  nmnorm?: Float64Array;
  /** Its variance, to first order and for independent factors. */
  varnmnorm?: Float64Array;
  /** With both: `napsq` / `mapsq`, which goes as the square of the bias. */
  nnnorm?: Float64Array;
  /** Its variance, in the same way. */
  varnnnorm?: Float64Array;
}

type Moments = Required<Pick<ApertureCounts, "nmap" | "varnmap" | "napsq" | "varnapsq" | "mapsq" | "varmapsq">>;

/**
 * The moments of an aperture's counts with its mass, from a result of `NG`. With those of `NN` and `GG` it also gives
 * the variance of each, and the ratios that measure the galaxies' bias.
 *
 * @example
 * ```ts
 * import { apertureCounts, NG } from "@twopoint/twopoint";
 *
 * const lens = { x: [0], y: [0] }, source = { x: [2], y: [0], g1: [-0.25], g2: [0] };
 * const ng = await NG(lens, source, { minSep: 1, maxSep: 3, nbins: 1 });
 * const { R, nmap, nmx } = apertureCounts({ ng }, { radii: [1, 2] });
 * ```
 */
export function apertureCounts(inputs: ApertureInputs, options: ApertureOptions = {}): ApertureCounts {
  checkInputs(inputs);
  const { ng, nn, gg } = inputs, apertures = aperturesOf("apertureCounts", ng, options), { R, filter } = apertures;
  const inherited = [ng, nn, gg].flatMap((result) => result?.warnings ?? []);
  const { warn, messages } = new Warnings("apertureCounts", options.onWarning, inherited);
  const { plus, cross } = FILTERS[filter];
  warnOfMissingSeparations(ng, [cross], R, warn);
  if (nn) warnOfMissingSeparations(nn, [plus], R, warn);
  const [nmap, varnmap] = momentOf(ng, cross, R);
  const nmx = R.map((radius) => weightedSum(binWeights(ng, cross, radius), ng.xi_im));
  const [napsq, varnapsq] = nn ? momentOf(nn, plus, R) : [];
  if (nn?.xi?.some(Number.isNaN)) warn("Bins without random pairs add nothing to napsq");
  const mass = gg && apertureMass(gg, { filter, radii: R, onWarning: warn });
  const moments = {
    ...{ nmap, nmx, varnmap },
    ...nn && { napsq, varnapsq },
    ...mass && { mapsq: mass.mapsq, varmapsq: mass.varmapsq },
  };
  const ratios = nn && gg && ratiosOf(moments as Moments);
  return presentable({ kind: "apertureCounts", ...apertures, ...moments, ...ratios, warnings: messages });
}

function checkInputs(inputs: ApertureInputs): void {
  if (typeof inputs === "object" && inputs !== null && "kind" in inputs) {
    throw new TypeError("apertureCounts takes its results by name, as in apertureCounts({ ng })");
  }
  checkKeys("The first argument of apertureCounts", inputs, ["ng", "nn", "gg"]);
  checkKind("ng", inputs.ng, "NG");
  for (const [name, kind] of [["nn", "NN"], ["gg", "GG"]] as const) {
    if (inputs[name] === undefined) continue;
    checkKind(name, inputs[name], kind);
    const [own, wanted] = [inputs[name], inputs.ng].map(({ sepUnits }) => sepUnits ? quote(sepUnits) : "none");
    if (own !== wanted) throw new RangeError(`${name} has sepUnits ${own}, but ng has ${wanted}`);
  }
  if (inputs.nn && !inputs.nn.xi) throw new TypeError("nn has no xi; give NN the option randoms");
}

/** The moment at each radius, and its variance. */
function momentOf(
  result: FieldResult & Pick<CountResult, "xi" | "varxi">,
  kernel: Kernel,
  R: Float64Array,
): Float64Array[] {
  const xi = result.xi!, scatter = { variances: result.varxi!, covariance: result.covariance };
  const weightsAt = (radius: number): Float64Array =>
    binWeights(result, kernel, radius).map((weight, bin) => Number.isNaN(xi[bin]) ? 0 : weight);
  return [R.map((r) => weightedSum(weightsAt(r), xi)), R.map((r) => varianceOfSum(weightsAt(r), scatter))];
}

function ratiosOf({ nmap, varnmap, napsq, varnapsq, mapsq, varmapsq }: Moments): Partial<ApertureCounts> {
  const nmnorm = nmap.map((value, i) => value ** 2 / (napsq[i] * mapsq[i]));
  const nnnorm = napsq.map((value, i) => value / mapsq[i]);
  const relative = napsq.map((value, i) => varnapsq[i] / value ** 2 + varmapsq[i] / mapsq[i] ** 2);
  return {
    nmnorm,
    varnmnorm: nmnorm.map((ratio, i) => 4 * ratio * varnmap[i] / (napsq[i] * mapsq[i]) + ratio ** 2 * relative[i]),
    nnnorm,
    varnnnorm: nnnorm.map((ratio, i) => ratio ** 2 * relative[i]),
  };
}
