import { type Catalog, checkResult, checkWhole, isResult, quote, type Result } from "../core/mod.ts";
import { catalogPoints } from "./catalog_points.ts";
import { correlationMatrix } from "./correlation_matrix.ts";
import { drawCurves } from "./draw/curves.ts";
import { drawMap } from "./draw/map.ts";
import { drawMatrix } from "./draw/matrix.ts";
import type { Drawing } from "./draw/page.ts";
import { drawPoints } from "./draw/points.ts";
import { drawTriangle } from "./draw/triangle.ts";
import { binPairsOf, isOfFields } from "./field_profiles.ts";
import { type Figure, SvgFigure } from "./figure.ts";
import { gridOf } from "./grid.ts";
import { checkOptions, checkOptionsFit, type PlotOptions, type PlotType } from "./options.ts";
import { overlayOf } from "./overlay.ts";
import type { Binned } from "./profiles.ts";
import { drawPsfStatistic, isPsfStatistic, type PsfStatistic } from "./psf/mod.ts";
import { triangleOf } from "./triangle.ts";

/** What `plot` draws: a result, several to overlay, a catalog, or a statistic of a PSF model. */
export type Plottable = Result | readonly Result[] | Catalog | PsfStatistic;

/**
 * The figure that suits a result, an overlay of several, or a map of a catalog.
 *
 * @example
 * ```ts
 * import { logBins, xi } from "@twopoint/twopoint";
 * import { plot } from "@twopoint/twopoint/plot";
 * import { thomasProcess, thomasXi } from "@twopoint/twopoint/sim";
 *
 * const model = { clusterDensity: 1e-3, sigma: 2, meanMembers: 10, boxsize: 100, seed: 1 };
 * const bins = logBins(0.5, 8, 8);
 * const measured = await xi(thomasProcess(model), { bins, boxsize: 100 });
 * const figure = plot(measured, { models: [{ label: "theory", values: thomasXi(model, { bins }) }], ratio: true });
 * figure.svg; // or `await figure.save("xi.svg")`
 * ```
 */
export function plot(input: Plottable, options: PlotOptions = {}): Figure {
  checkOptions(options);
  if (isPsfStatistic(input)) return figureOf("psf", drawPsfStatistic(input, options));
  const results = resultsOf(input), type = options.type ?? typeFor(results, options);
  if (type === "psf") throw new TypeError('type "psf" needs a statistic of a PSF model, such as that of rhoStatistics');
  for (const result of results) checkWhole("A result given to plot", result as Result);
  if ((type === "catalog") !== (results.length === 0)) {
    throw new TypeError(
      `type ${quote(type)} needs ${type === "catalog" ? "a catalog, not a result" : "a result, not a catalog"}`,
    );
  }
  checkOptionsFit(type, options);
  return figureOf(
    type,
    type === "catalog" ? drawPoints(catalogPoints(input, options), options) : drawResults(type, results, options),
  );
}

function figureOf(type: PlotType, { svg, width, height }: Drawing): Figure {
  return new SvgFigure(svg, `Figure (${type}, ${width} x ${height} px): see .svg, or .save("figure.svg")`);
}

/** A catalog has none. */
function resultsOf(input: unknown): Binned[] {
  if (!Array.isArray(input)) return isResult(input) ? [input] : [];
  if (input.length === 0) throw new RangeError("plot needs at least one result, but got an empty array");
  return Array.from(input, (result, index) => {
    checkResult(`plot, for entry ${index} of its array,`, result);
    return result;
  });
}

function typeFor(results: Binned[], { models, labels, power, smooth, contours, mirror }: PlotOptions): PlotType {
  if (results.length === 0) return "catalog";
  const [{ piEdges, muEdges, xi }] = results;
  if (results.length > 1 || (piEdges ?? muEdges) === undefined || (models ?? labels ?? power) !== undefined) {
    return "curve";
  }
  const hasMultipoles = muEdges !== undefined && xi !== undefined && resolvesMultipoles(muEdges);
  return hasMultipoles && (smooth ?? contours ?? mirror) === undefined ? "curve" : "map";
}

/** Whether the bins cover all of mu, finely enough for the hexadecapole. */
function resolvesMultipoles(muEdges: Float64Array): boolean {
  const bins = muEdges.length - 1;
  return muEdges[bins] === 1 && (muEdges[0] === 0 ? bins > 2 : muEdges[0] === -1 && bins > 4);
}

function checkFieldOptions(type: PlotType, results: Binned[], { components, pair }: PlotOptions): void {
  const other = results.find((result) => !isOfFields(result));
  if (components && other) throw new TypeError(`components is for correlations of fields, but not for ${other.kind}`);
  if (pair && !results.some(binPairsOf)) throw new TypeError(`pair is for tomography, but not for ${results[0].kind}`);
  if (type === "map" && !other) {
    throw new TypeError(`type "map" needs bins in two dimensions, which ${results[0].kind} lacks`);
  }
}

function drawResults(type: PlotType, results: Binned[], options: PlotOptions): Drawing {
  checkFieldOptions(type, results, options);
  if (type === "curve" && binPairsOf(results[0]) && !options.pair) {
    return drawTriangle(triangleOf(results, options), options);
  }
  if (type === "curve" || type === "void") return drawCurves(overlayOf(results, options), options);
  if (results.length > 1) throw new RangeError(`type ${quote(type)} shows one result, but got ${results.length}`);
  return type === "map"
    ? drawMap(gridOf(results[0], options), options)
    : drawMatrix(correlationMatrix(results[0], options), options);
}
