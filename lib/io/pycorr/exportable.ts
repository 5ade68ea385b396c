/** Refuses the results from which pycorr would get other numbers, or none. */
import { quote, type Result } from "../../core/mod.ts";
import { type Correlation, estimate, type Estimator } from "../../estimators/mod.ts";

const PROJECTIONS = ["projected", "multipoles", "wedges"];

export function checkExportable(result: Result): Correlation {
  const cf = checkKind(result), unweighted = Object.entries(cf.counts).find(([, { norm }]) => norm === 0);
  if (unweighted !== undefined) {
    throw new RangeError(`${unweighted[0]} has a norm of 0, so xi is NaN, but pycorr would make numbers of it`);
  }
  if (cf.piEdges !== undefined && cf.piEdges[0] > 0) {
    throw new RangeError(
      `The bins of |pi| start at ${cf.piEdges[0]}, so pycorr's wp would miss the negative side. ` +
        "Save bins that start at 0, and select in pycorr",
    );
  }
  checkFollowsFromCounts(cf);
  return cf;
}

function checkKind(result: Result): Correlation {
  if (result.kind === "correlate") return result as Correlation;
  const advice = PROJECTIONS.includes(result.kind)
    ? "Save the correlation itself, which pycorr can project"
    : "Save it as .json, .arrow or .fits";
  throw new TypeError(
    `A .npy file for pycorr holds a result of correlate, but this is one of ${quote(result.kind)}. ${advice}`,
  );
}

/** The file holds only counts, so it would lose a correction that was made to xi. */
function checkFollowsFromCounts({ xi, counts, options }: Correlation): void {
  const estimated = estimate(counts, { estimator: options.estimator as Estimator | undefined });
  const bin = estimated.findIndex((value, bin) => !agree(value, xi[bin]));
  if (bin < 0) return;
  throw new RangeError(
    `xi[${bin}] is ${xi[bin]}, but the counts give ${estimated[bin]}, and pycorr reads only those. ` +
      "Save the result as correlate made it",
  );
}

function agree(first: number, second: number): boolean {
  return Object.is(first, second) || Math.abs(first - second) <= 1e-12 * (1 + Math.abs(first));
}
