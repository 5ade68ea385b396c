import { checkKeys, presentable, sum, type WarningOptions } from "../../core/mod.ts";
import { mergedBins } from "../merged_bins.ts";
import { type Projectable, type Projection, Projector, widthsOf } from "./project.ts";

/** The result of `wedges`. */
export interface Wedges extends Projection {
  /** Always `"wedges"`. */
  kind: "wedges";
  /** The edges of the wedges in mu. */
  wedgeEdges: Float64Array;
  /** Flattened as [wedge][s]. */
  xi: Float64Array;
}

/**
 * The means of xi(s, mu) over ranges of mu, whose edges must be among those counted. As everywhere, mu is absolute
 * unless an edge is negative.
 *
 * @example
 * ```ts ignore
 * const { xi } = wedges(await correlate({ mode: "smu", nmu: 100, ...rest }), [0, 0.5, 1]);
 * ```
 */
export function wedges(cf: Projectable, muEdges: ArrayLike<number>, options: WarningOptions = {}): Wedges {
  checkKeys("wedges", options, ["onWarning"]);
  const projector = new Projector("wedges", cf, "muEdges", options.onWarning), widths = widthsOf(projector.lineEdges);
  const { edges: wedgeEdges, targets } = mergedBins(projector.lineEdges, "muEdges", muEdges);
  const weights = Array.from(wedgeEdges.subarray(1), (_, wedge) => {
    const inside = widths.map((width, bin) => targets[bin] === wedge ? width : 0), total = sum(inside);
    return inside.map((width) => width / total);
  });
  const { values, ...rest } = projector.project("A wedge", weights, { wedgeEdges });
  return presentable({
    kind: "wedges",
    wedgeEdges,
    shape: [weights.length, values.length / weights.length],
    xi: values,
    ...rest,
  });
}
