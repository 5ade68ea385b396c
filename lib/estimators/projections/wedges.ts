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
 * ```ts
 * import { correlate, wedges } from "@twopoint/twopoint";
 * import { thomasProcess } from "@twopoint/twopoint/sim";
 *
 * const data = thomasProcess({ clusterDensity: 1e-3, sigma: 2, meanMembers: 5, boxsize: 100 });
 * const cf = await correlate({ data, mode: "smu", bins: [1, 2, 4, 8], nmu: 20, boxsize: 100 });
 * const { xi } = wedges(cf, [0, 0.5, 1]);
 * const [across, along] = [xi.subarray(0, 3), xi.subarray(3)];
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
