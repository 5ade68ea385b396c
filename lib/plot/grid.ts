/** From a result with two axes to the cells of a map. */
import { quote } from "../core/mod.ts";
import type { Grid, GridAxis } from "./draw/map.ts";
import type { PlotOptions } from "./options.ts";
import { type Binned, columnOf, quantityOf, split } from "./profiles.ts";
import { binCenters, isLogSpaced } from "./spacing.ts";
import { math, numeral, type Text } from "./text.ts";
import { lengthUnit, withUnit } from "./units.ts";

/** An axis of the map, with the result's bin for each of its cells. The gap between two reflections has none. */
interface Unfolded extends GridAxis {
  bins: (number | undefined)[];
}

/** Contours cross a gap about zero that is below this share of the axis. */
const NEGLIGIBLE_GAP = 0.02;

export function gridOf(result: Binned, options: PlotOptions): Grid {
  const column = columnOf(result), { edges, piEdges, muEdges } = result, lineEdges = piEdges ?? muEdges;
  if (edges === undefined || lineEdges === undefined) {
    throw new TypeError(`type "map" needs bins of pi or mu, which this result of ${quote(result.kind)} does not have`);
  }
  const { xSymbol, ySymbol } = quantityOf(result), unit = lengthUnit([result], options.units), isXi = column === "xi";
  const mirror = options.mirror ?? (isXi && piEdges !== undefined), line = piEdges ? math`*π*` : math`*μ*`;
  const isLog = (scale: string | undefined, own: Float64Array): boolean =>
    scale === undefined ? !mirror && own[0] > 0 && isLogSpaced(own) : scale === "log";
  const x = unfolded(edges, withUnit(xSymbol, unit), isLog(options.xScale, edges), mirror && piEdges !== undefined);
  const y = unfolded(lineEdges, withUnit(line, unit, piEdges ? 1 : 0), isLog(options.yScale, lineEdges), mirror);
  const rows = split(result[column]!, lineEdges.length - 1), { smooth = 0 } = options;
  const values = x.bins.map((i) => y.bins.map((j) => i === undefined || j === undefined ? NaN : rows[i][j]));
  const hasGap = [x, y].some(({ cells }) => cells.some(({ low }, i) => low > cells[i - 1]?.high)) ||
    [...x.bins, ...y.bins].includes(undefined);
  return {
    x,
    y,
    values: smooth > 0 ? smoothed(values, smooth) : values,
    label: isXi ? math`*ξ*(${xSymbol}, ${line})` : ySymbol,
    isSigned: isXi,
    sharesUnit: piEdges !== undefined,
    notes: [
      ...smooth > 0 ? [`Smoothed with a Gaussian of σ = ${numeral(smooth)} bin${smooth === 1 ? "" : "s"}.`] : [],
      ...hasGap || !rows.flat().every(Number.isFinite) ? ["Grey: no value."] : [],
    ],
  };
}

function unfolded(edges: Float64Array, label: Text, isLog: boolean, mirror: boolean): Unfolded {
  const centers = binCenters(edges);
  const cells = centers.map((center, bin) => ({ low: edges[bin], center, high: edges[bin + 1] }));
  const bins = cells.map((_, bin) => bin);
  if (!mirror || isLog || edges[0] < 0) return { label, isLog, cells, bins };
  const reflected = cells.map(({ low, center, high }) => ({ low: -high, center: -center, high: -low })).reverse();
  const gap = edges[0] > NEGLIGIBLE_GAP * edges.at(-1)! ? [{ low: -edges[0], center: 0, high: edges[0] }] : [];
  return {
    label,
    isLog,
    cells: [...reflected, ...gap, ...cells],
    bins: [...bins.toReversed(), ...gap.map(() => undefined), ...bins],
  };
}

/** A Gaussian mean over the cells that have values. The others stay without. */
function smoothed(values: number[][], sigma: number): number[][] {
  const blur = (rows: number[][]): number[][] => transposed(rows.map((row) => convolved(row, sigma)));
  const blurred = (term: (value: number) => number): number[][] =>
    blur(blur(values.map((row) => row.map((value) => Number.isFinite(value) ? term(value) : 0))));
  const sums = blurred((value) => value), weights = blurred(() => 1);
  return values.map((row, i) => row.map((value, j) => Number.isFinite(value) ? sums[i][j] / weights[i][j] : NaN));
}

function convolved(row: number[], sigma: number): number[] {
  const reach = Math.ceil(4 * sigma);
  return row.map((_, center) => {
    let total = 0;
    for (let i = Math.max(0, center - reach); i <= Math.min(row.length - 1, center + reach); i++) {
      total += row[i] * Math.exp(-(((i - center) / sigma) ** 2) / 2);
    }
    return total;
  });
}

function transposed(rows: number[][]): number[][] {
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}
