/** From a result's covariance to its correlation coefficients. */
import { quote } from "../core/mod.ts";
import type { Matrix } from "./draw/matrix.ts";
import { binPairsOf, fieldProfiles, isOfFields } from "./field_profiles.ts";
import type { PlotOptions } from "./options.ts";
import { type Binned, columnOf, partsOf, type Quantity, quantityOf, unitOf } from "./profiles.ts";
import { joined, math, plain, type Text } from "./text.ts";
import { withUnit } from "./units.ts";

type Blocks = Pick<Matrix, "size" | "edges" | "parts" | "label">;

export function correlationMatrix(result: Binned, options: PlotOptions): Matrix {
  const blocks = (isOfFields(result) ? fieldBlocks : pairBlocks)(result, options), { size } = blocks;
  const covariance = covarianceOf(result, size);
  const deviations = Float64Array.from({ length: size }, (_, bin) => Math.sqrt(covariance[bin * (size + 1)]));
  return {
    ...blocks,
    at: (row, column) => covariance[row * size + column] / (deviations[row] * deviations[column]),
    notes: deviations.every((deviation) => deviation > 0) ? [] : ["Grey bins have no variance."],
  };
}

function pairBlocks(result: Binned, options: PlotOptions): Blocks {
  const size = result[columnOf(result)]!.length, separation = separationOf(quantityOf(result), result, options);
  const inner = result.piEdges ? math`*π*` : result.muEdges && math`*μ*`;
  const label = inner ? math`${separation}, with ${inner} rising within each bin` : separation;
  return { size, edges: result.edges!, parts: partsOf(result), label };
}

function fieldBlocks(result: Binned, options: PlotOptions): Blocks {
  const pairs = binPairsOf(result), { quantity, edges, profiles } = fieldProfiles(result, { pair: pairs?.[0] });
  const size = profiles.length * profiles[0].x.length, label = separationOf(quantity, result, options);
  const parts = profiles.length > 1 ? profiles.map(({ part }) => part!) : undefined;
  if (pairs === undefined) return { size, edges, parts, label };
  return {
    size: size * pairs.length,
    parts: pairs.map((pair) => plain(pair.join("–"))),
    label: math`redshift bins: ${joined(parts!, ", then ")}, with ${quantity.xSymbol} rising`,
  };
}

function separationOf(quantity: Quantity, result: Binned, { units }: PlotOptions): Text {
  return withUnit(quantity.xSymbol, unitOf(quantity, [result], units));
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
