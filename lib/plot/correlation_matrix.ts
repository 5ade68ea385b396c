/** From a result's covariance to its correlation coefficients. */
import { quote } from "../core/mod.ts";
import type { Matrix } from "./draw/matrix.ts";
import type { PlotOptions } from "./options.ts";
import { type Binned, columnOf, partsOf, quantityOf, unitOf } from "./profiles.ts";
import { math } from "./text.ts";
import { withUnit } from "./units.ts";

export function correlationMatrix(result: Binned, options: PlotOptions): Matrix {
  const size = result[columnOf(result)]!.length, covariance = covarianceOf(result, size), quantity = quantityOf(result);
  const deviations = Float64Array.from({ length: size }, (_, bin) => Math.sqrt(covariance[bin * (size + 1)]));
  const separation = withUnit(quantity.xSymbol, unitOf(quantity, [result], options.units));
  const inner = result.piEdges ? math`*π*` : result.muEdges && math`*μ*`;
  return {
    size,
    at: (row, column) => covariance[row * size + column] / (deviations[row] * deviations[column]),
    edges: result.edges!,
    parts: partsOf(result),
    label: inner ? math`${separation}, with ${inner} rising within each bin` : separation,
    notes: deviations.every((deviation) => deviation > 0) ? [] : ["Grey bins have no variance."],
  };
}

function covarianceOf({ kind, covariance }: Binned, size: number): Float64Array {
  if (kind === "fitPowerLaw") {
    throw new TypeError("The covariance of a fit is that of r0 and gamma; plot that of the result it fitted");
  }
  if (covariance === undefined) {
    throw new TypeError(
      `type "correlation" needs a covariance, as from resample or mockCovariance; this result of ${
        quote(kind)
      } has none`,
    );
  }
  if (covariance.length === size * size) return covariance;
  throw new RangeError(`covariance has ${covariance.length} numbers, but ${size} bins need ${size * size}`);
}
