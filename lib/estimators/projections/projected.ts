import { checkKeys, positiveNumber, presentable, type WarningOptions } from "../../core/mod.ts";
import { placeOf } from "../merged_bins.ts";
import { nearlyEqual } from "../settings.ts";
import { type Projectable, type Projection, Projector, widthsOf } from "./project.ts";

/** Options of `projected`. */
export interface ProjectedOptions extends WarningOptions {
  /** The largest |pi| to take in, which must be an edge. By default, all bins are taken. */
  pimax?: number;
}

/** The result of `projected`. */
export interface Projected extends Projection {
  /** Always `"projected"`. */
  kind: "projected";
  /** The projected correlation function in each bin of rp. */
  wp: Float64Array;
}

/**
 * The projected correlation function wp(rp): xi(rp, pi) integrated over pi from `-pimax` to `pimax`.
 *
 * @example
 * ```ts
 * import { correlate, projected } from "@twopoint/twopoint";
 * import { thomasProcess } from "@twopoint/twopoint/sim";
 *
 * const data = thomasProcess({ clusterDensity: 1e-3, sigma: 2, meanMembers: 5, boxsize: 100 });
 * const cf = await correlate({ data, mode: "rppi", bins: [1, 2, 4, 8], pimax: 30, boxsize: 100 });
 * const { wp } = projected(cf, { pimax: 20 });
 * ```
 */
export function projected(cf: Projectable, options: ProjectedOptions = {}): Projected {
  checkKeys("projected", options, ["pimax", "onWarning"]);
  const projector = new Projector("projected", cf, "piEdges", options.onWarning), edges = projector.lineEdges;
  const isSigned = edges[0] < 0,
    limit = options.pimax === undefined ? undefined : positiveNumber("pimax", options.pimax);
  const start = limit !== undefined && isSigned ? placeOf(edges, "pimax", -limit) : 0;
  const end = limit !== undefined ? placeOf(edges, "pimax", limit) : edges.length - 1;
  if (end === start) throw new RangeError(`pimax is ${limit}, but the bins of pi only start there`);
  if (isSigned ? !nearlyEqual(-edges[start], edges[end]) : edges[0] > 0) {
    projector.warn(`wp takes in only ${isSigned ? "pi" : "|pi|"} from ${edges[start]} to ${edges[end]}`);
  }
  const weights = widthsOf(edges).map((width, bin) => bin < start || bin >= end ? 0 : isSigned ? width : 2 * width);
  const { values, ...rest } = projector.project("wp", [weights], { pimax: Math.max(-edges[start], edges[end]) });
  return presentable({ kind: "projected", shape: [values.length], wp: values, ...rest });
}
