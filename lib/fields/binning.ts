/** From three of the four numbers that describe bins to their edges, and to the slop that they allow. */
import { linearBins, logBins, notNegative, oneOf, positiveNumber, wholeNumber } from "../core/mod.ts";
import type { GivenOptions } from "../counts/mod.ts";
import type { FieldBins } from "./results.ts";

export const BINNING_OPTIONS = ["minSep", "maxSep", "nbins", "binSize", "binType", "binSlop", "angleSlop"];

const MAX_BINS = 100_000;

/** Four numbers agree if they give the last edge to this share of a bin. */
const AGREEMENT = 1e-3;

/** By default a pair may stray by a tenth: of an e-fold or a unit of separation, and of a radian. */
const USUAL_SLOP = 0.1;

/** A smaller separation could not be squared. */
const SMALLEST_EDGE = 1e-100;

type Spacing = Pick<FieldBins, "edges" | "binType" | "binSize">;

export function binningOf(options: GivenOptions): Spacing & Pick<FieldBins, "binSlop" | "angleSlop"> {
  const spacing = spacingOf(options);
  const binSlop = notNegative("binSlop", options.binSlop ?? Math.min(1, USUAL_SLOP / spacing.binSize));
  const angleSlop = notNegative("angleSlop", options.angleSlop ?? (binSlop === 0 ? 0 : USUAL_SLOP));
  return { ...spacing, binSlop, angleSlop };
}

/** The middles of the bins. */
export function nominalOf({ edges, binType }: Spacing): Float64Array {
  const middleOf = binType === "log"
    ? (a: number, b: number) => a * Math.sqrt(b / a)
    : (a: number, b: number) => (a + b) / 2;
  return edges.subarray(1).map((high, bin) => middleOf(edges[bin], high));
}

function spacingOf(options: GivenOptions): Spacing {
  const binType = oneOf("binType", options.binType, ["log", "linear"]), isLog = binType === "log";
  const given = BINNING_OPTIONS.slice(0, 4).filter((name) => options[name] !== undefined);
  if (given.length < 3) {
    throw new TypeError(
      `The bins need three of minSep, maxSep, nbins and binSize, but have ${given.join(" and ") || "none"}`,
    );
  }
  const read = (name: string, check: (name: string, value: unknown) => number): number | undefined =>
    options[name] === undefined ? undefined : check(name, options[name]);
  const [min, max] = [read("minSep", isLog ? positiveNumber : notNegative), read("maxSep", positiveNumber)];
  const size = read("binSize", positiveNumber), count = read("nbins", (name, n) => wholeNumber(name, n, 1, MAX_BINS));
  const stepped = (from: number, by: number): number => isLog ? from * Math.exp(by) : from + by;
  const low = min ?? withoutRounding(stepped(max!, -count! * size!), isLog ? 0 : max!);
  const high = max ?? stepped(low, count! * size!), range = isLog ? Math.log(high / low) : high - low;
  checkEnds(low, high, isLog);
  if (given.length === 4 && Math.abs(range / size! - count!) > AGREEMENT) {
    throw new RangeError(
      `minSep ${min}, maxSep ${max}, nbins ${count} and binSize ${size} disagree: the first three make a binSize of ` +
        `${range / count!}. Give only three of them`,
    );
  }
  const nbins = count ?? wholeNumber(`The number of bins of binSize ${size}`, Math.ceil(range / size!), 1, MAX_BINS);
  return { edges: (isLog ? logBins : linearBins)(low, high, nbins), binType, binSize: range / nbins };
}

function checkEnds(low: number, high: number, isLog: boolean): void {
  if (low >= high) throw new RangeError(`minSep must be below maxSep, but they are ${low} and ${high}`);
  if (low < (isLog ? SMALLEST_EDGE : 0)) {
    throw new RangeError(`The bins reach down to a minSep of ${low}, which is too low`);
  }
  if (high < SMALLEST_EDGE || high > 1 / SMALLEST_EDGE) {
    throw new RangeError(`The bins end at a maxSep of ${high}, which cannot be squared`);
  }
}

/** 0 for a difference that is only the rounding of numbers of this size. */
function withoutRounding(difference: number, size: number): number {
  return Math.abs(difference) < 4 * Number.EPSILON * size ? 0 : difference;
}
