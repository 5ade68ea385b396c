/** One term of an estimator, as the attributes of a pycorr counter. */
import type { PairCounts } from "../../core/mod.ts";
import { periodsOf } from "../../counts/mod.ts";
import type { Mode } from "../../estimators/mod.ts";
import type { Grid } from "./grid.ts";
import { NumpyArray, type PythonDict } from "./pickle.ts";

export function counterState(counts: PairCounts, mode: Mode, grid: Grid): PythonDict {
  const { options, sizes } = counts, periods = periodsOf(options), autocorr = sizes.length === 1;
  const los = String(options.los ?? (counts.kind.endsWith("_mocks") ? "midpoint" : "z"));
  const isFromOnePoint = counts.shape.length > 1 && (los === "firstpoint" || los === "endpoint");
  return {
    // The name of an engine would make pycorr import it.
    name: counts.analytic ? "analytic" : "base",
    mode,
    edges: grid.edges,
    wcounts: grid.sums(counts.wpairs),
    ncounts: grid.sums(counts.npairs),
    wnorm: counts.norm,
    ...separations(counts, grid),
    size1: BigInt(sizes[0]),
    size2: BigInt(sizes.at(-1)!),
    autocorr,
    is_reversible: grid.isSymmetric && (autocorr || !isFromOnePoint),
    los_type: los,
    boxsize: periods === undefined ? null : new NumpyArray(Float64Array.from(periods)),
    selection_attrs: options.minTheta ? { theta: [Number(options.minTheta), Infinity] } : {},
    bin_type: "custom",
    dtype: "f8",
    weight_attrs: {},
    cos_twopoint_weights: null,
    attrs: {},
  };
}

/** The mean separations where they were measured, and otherwise the middles of the bins. */
function separations({ ravg, npairs }: PairCounts, grid: Grid): PythonDict {
  const isMeasured = ravg.some((mean) => mean > 0), [middles, ...others] = grid.middles;
  const first = isMeasured ? grid.means(ravg.map((mean, bin) => npairs[bin] === 0 ? NaN : mean)) : middles;
  return { seps: [first, ...others], compute_sepsavg: [isMeasured, ...others.map(() => false)] };
}
