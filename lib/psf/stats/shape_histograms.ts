import { checkKeys, finiteNumber, wholeNumber } from "../../core/mod.ts";
import type { Histogram, ShapeHistograms } from "../../plot/mod.ts";
import { binOf, edgesOver, requireStars } from "./binning.ts";
import { byShape, readShapes, type ShapeTable } from "./shape_table.ts";

/** Options of {@linkcode shapeHistograms}. */
export interface HistogramOptions {
  /** The number of bins, by default one more than the root of the number of stars. */
  nbins?: number;
  /** The share of the values to leave beyond each end, by default 0.01. */
  cutFraction?: number;
}

const MOST_BINS = 10_000;

/**
 * Histograms of the sizes and shapes of stars, of their models, and of the differences.
 *
 * @example
 * ```ts
 * import { shapeHistograms } from "@twopoint/twopoint/psf";
 *
 * const zeros = [0, 0, 0], shapes = { g1_data: zeros, g2_data: zeros, g1_model: zeros, g2_model: zeros };
 * const table = { u: [0, 1, 2], v: zeros, T_data: [0.4, 0.45, 0.6], T_model: [0.45, 0.55, 0.55], ...shapes };
 * shapeHistograms(table, { nbins: 2 }).T.data.counts; // 2, 1
 * ```
 */
export function shapeHistograms(table: ShapeTable, options: HistogramOptions = {}): ShapeHistograms {
  const { nbins: given, cutFraction = 0.01 } = checkHistogramOptions(options);
  const shapes = readShapes(table), stars = requireStars(shapes), nbins = given ?? Math.floor(Math.sqrt(stars)) + 1;
  const edgesOf = (values: Float64Array): Float64Array => {
    const sorted = values.toSorted(), cut = Math.floor(cutFraction * (sorted.length - 1));
    return edgesOver(sorted[cut], sorted[sorted.length - 1 - cut], nbins, 1e-3);
  };
  return {
    kind: "shapeHistograms",
    stars,
    ...byShape((shape) => {
      const { data, model, residual } = shapes[shape], edges = edgesOf(Float64Array.from([...data, ...model]));
      return {
        data: counted(data, edges),
        model: counted(model, edges),
        residual: counted(residual, edgesOf(residual)),
      };
    }),
  };
}

function checkHistogramOptions(options: HistogramOptions): HistogramOptions {
  checkKeys("shapeHistograms", options, ["nbins", "cutFraction"]);
  const { nbins = 1, cutFraction = 0 } = options;
  wholeNumber("nbins", nbins, 1, MOST_BINS);
  if (finiteNumber("cutFraction", cutFraction) >= 0 && cutFraction < 0.5) return options;
  throw new RangeError(`cutFraction must be at least 0 and below 0.5, but is ${cutFraction}`);
}

function counted(values: Float64Array, edges: Float64Array): Histogram {
  const counts = new Float64Array(edges.length - 1);
  for (const value of values) if (value >= edges[0] && value <= edges.at(-1)!) counts[binOf(value, edges)]++;
  return { edges, counts };
}
