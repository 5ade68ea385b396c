/** Rho 1, 3 and 4 in one panel, and in another rho 2 and 5, which are of first order in the errors. */
import { isResult } from "../../core/mod.ts";
import type { PlusMinusResult } from "../../fields/mod.ts";
import { type Axis, axisOver } from "../draw/axis.ts";
import { type Curves, guide, legendOf, marksOf, notesOn, type Series, yAxisOf } from "../draw/curves.ts";
import { type Drawing, page } from "../draw/page.ts";
import { marginFor, Panel } from "../draw/panel.ts";
import { SeriesStyle } from "../draw/series_style.ts";
import { tileOf } from "../draw/tiles.ts";
import type { PlotOptions } from "../options.ts";
import { extent } from "../spacing.ts";
import { joined, math, plain, type Text } from "../text.ts";
import type { SizedOptions } from "./common.ts";
import type { RhoStatistics } from "./statistics.ts";

const ORDERS = [1, 2, 3, 4, 5] as const;
const PANELS = [[1, 3, 4], [2, 5]] as const;

/** The share of a bin over which a panel's series are spread, so that their bars do not hide each other. */
const SPREAD = 0.45;

type Order = typeof ORDERS[number];

export function isRho(input: unknown): input is RhoStatistics {
  return ORDERS.every((order) => isResult((input as Partial<RhoStatistics> | null)?.[`rho${order}`]));
}

export function drawRho(all: RhoStatistics[], given: SizedOptions): Drawing {
  checkOverlay(all, given.labels);
  const options = { ...given, yScale: given.yScale ?? "log" }, xAxis = xAxisOf(all, options);
  const curvesOf = (orders: readonly Order[]): Curves => ({
    xAxis,
    yLabel: joined(orders.map(symbolOf), ", "),
    prefersLog: true,
    joinsPoints: false,
    data: seriesOf(all, orders, options),
    models: [],
  });
  const whole = curvesOf(ORDERS), wholeAxis = yAxisOf(whole, options), style = new SeriesStyle(whole.data, []);
  const panels = PANELS.map(curvesOf), yAxes = panels.map((curves) => yAxisOf(curves, options));
  const margins = yAxes.map((axis) => marginFor(axis, 330));
  const notes = notesOn(curvesOf([1]), wholeAxis, undefined), legend = legendOf(whole, style, wholeAxis);
  return page(
    { left: margins[0], right: 22, aspect: 0.4, legend, notes },
    options,
    (box) =>
      panels.map((curves, column) => {
        const own = tileOf(box, { columns: 2, rows: 1, across: margins[1] + 16, down: 0 }, column, 0);
        const panel = new Panel(own, xAxis, yAxes[column]);
        return panel.draw(
          "panel",
          [panel.marks([guide(panel.y, 0), ...marksOf(curves, panel, style)])],
          margins[column],
        );
      }),
  );
}

function checkOverlay(all: RhoStatistics[], labels: PlotOptions["labels"]): void {
  const odd = all.findIndex((one) => !isRho(one) || one.rho1.sepUnits !== all[0].rho1.sepUnits);
  if (odd >= 0) {
    throw new TypeError(`Entry ${odd} must hold rho statistics in ${all[0].rho1.sepUnits}, as entry 0 does`);
  }
  if (labels !== undefined && labels.length !== all.length) {
    throw new RangeError(`labels has ${labels.length} entries, but needs one for each of ${all.length} results`);
  }
}

function symbolOf(order: Order): Text {
  return [...math`*ρ*`, { text: String(order), shift: "sub" }];
}

/** Over the bins that hold pairs, since the default ones reach far beyond a single chip. */
function xAxisOf(all: RhoStatistics[], { xRange }: PlotOptions): Axis {
  const [{ rho1: { binType, sepUnits, edges } }] = all;
  const ends = all.flatMap(({ rho1 }) =>
    [...rho1.edges].filter((_, i) => rho1.npairs[i] > 0 || rho1.npairs[i - 1] > 0)
  );
  const label = math`*θ* [${sepUnits!}]`;
  return axisOver("x", extent(ends.length > 0 ? ends : edges), { label, isLog: binType === "log", range: xRange });
}

function seriesOf(all: RhoStatistics[], orders: readonly Order[], { labels }: PlotOptions): Series[] {
  return all.flatMap((rho, source) =>
    orders.map((order, place) => {
      const result = rho[`rho${order}`], { xip, varxip, weight } = result;
      return {
        source,
        label: plain(labels?.[source] ?? (all.length > 1 ? `result ${source + 1}` : "")),
        part: symbolOf(order),
        x: placesIn(result, 0.5 + SPREAD * ((place * all.length + source + 0.5) / (orders.length * all.length) - 0.5)),
        y: Array.from(xip, (value, bin) => weight[bin] === 0 ? NaN : value),
        errors: Array.from(varxip, Math.sqrt),
      };
    })
  );
}

/** The separations this share of the way through each bin. */
function placesIn({ edges, binType }: PlusMinusResult, share: number): number[] {
  return Array.from(edges.subarray(1), (high, bin) => {
    const low = edges[bin];
    return binType === "log" ? low * (high / low) ** share : low + share * (high - low);
  });
}
