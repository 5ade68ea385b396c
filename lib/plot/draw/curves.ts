/** Points with error bars and model lines against one axis, with a panel of ratios. */
import * as Plot from "@observablehq/plot";
import type { PlotOptions } from "../options.ts";
import { extent } from "../spacing.ts";
import { counted, math, stringOf, type Text } from "../text.ts";
import { type Axis, axisOver } from "./axis.ts";
import { type Drawing, type LegendEntry, page } from "./page.ts";
import { marginFor, Panel, TICK_SIZE } from "./panel.ts";
import { DOTTED, SeriesStyle } from "./series_style.ts";
import { widthOf } from "./svg.ts";

export interface Series {
  /** Which result or model it belongs to, and that one's name. */
  source: number;
  label: Text;
  /** What tells it from the other series of its source. */
  part?: Text;
  x: number[];
  y: number[];
  errors?: number[];
}

interface Layer {
  data: Series[];
  models: Series[];
}

export interface Curves extends Layer {
  xAxis: Axis;
  yLabel: Text;
  /** Whether the values get a log axis if most of them are positive. */
  prefersLog: boolean;
  joinsPoints: boolean;
  /** `label` names the divisor. */
  ratios?: Layer & { label: Text };
  /** What should be 0. */
  nullTest?: Layer & { label: Text };
}

/** A low panel beneath the main one. */
interface Strip {
  name: string;
  layer: Layer;
  axis: Axis;
  expected: number;
}

interface Point {
  x: number;
  y: number;
  error: number;
}

/** The share of the height that each strip takes, by their number. */
const STRIP_SHARES = [0, 0.26, 0.21];
const PANEL_GAP = 8;
const CAP_WIDTH = 5;

/** The share of the axis that a lone point of a line takes to either side. */
const LONE_REACH = 0.015;

/** A log axis reaches at most this factor beyond the data for the sake of a model or an error bar. */
const LOG_REACH = 4;

export function drawCurves(curves: Curves, options: PlotOptions): Drawing {
  const { xAxis, data, models, ratios, nullTest } = curves, style = new SeriesStyle(data, models);
  const yAxis = yAxisOf(curves, options), ratioAxis = ratios && ratioAxisOf(ratios, xAxis, options);
  const strips: Strip[] = [
    ...ratios ? [{ name: "ratio", layer: ratios, axis: ratioAxis!, expected: 1 }] : [],
    ...nullTest ? [{ name: "null-test", layer: nullTest, axis: nullAxisOf(nullTest, xAxis), expected: 0 }] : [],
  ];
  const left = Math.max(marginFor(yAxis, 330), ...strips.map(({ axis }) => marginFor(axis, 110)));
  const [legend, notes] = [legendOf(curves, style, yAxis), notesOn(curves, yAxis, ratioAxis)];
  return page(
    { left, right: rightMarginFor(xAxis), aspect: 0.7 + 0.2 * strips.length, legend, notes },
    options,
    (box) => {
      const lower = Math.round(STRIP_SHARES[strips.length] * box.height);
      const height = box.height - strips.length * (lower + PANEL_GAP),
        main = new Panel({ ...box, height }, xAxis, yAxis);
      const marks = main.marks([guide(yAxis, 0), ...marksOf(curves, main, style, curves.joinsPoints)]);
      const below = strips.map(({ name, layer, axis, expected }, index) => {
        const top = box.top + height + PANEL_GAP + index * (lower + PANEL_GAP);
        const panel = new Panel({ ...box, top, height: lower }, xAxis, axis);
        const content = panel.marks([guide(axis, expected), ...marksOf(layer, panel, style)]);
        return panel.draw(name, [content], left, { hasXLabels: index === strips.length - 1 });
      });
      return [main.draw("panel", [marks], left, { hasXLabels: strips.length === 0 }), ...below];
    },
  );
}

export function legendOf({ xAxis, data, models }: Curves, style: SeriesStyle, yAxis: Axis): LegendEntry[] {
  const hasNegatives = (all: Series[]): boolean =>
    yAxis.isLog && visible(all, xAxis).some(({ y }) => y < 0 && -y >= yAxis.domain[0]);
  return style.legend({ inData: hasNegatives(data), inModels: hasNegatives(models) });
}

function rightMarginFor(xAxis: Axis): number {
  const lastTick = xAxis.ticks(6).findLast(({ text }) => text !== undefined);
  return Math.max(18, lastTick && xAxis.shareOf(lastTick.value) > 0.9 ? 4 + widthOf(lastTick.text!, TICK_SIZE) / 2 : 0);
}

function pointsOf({ x, y, errors }: Series): Point[] {
  return x.map((x, i) => ({ x, y: y[i], error: errors?.[i] ?? 0 }));
}

function isOn(axis: Axis, value: number): boolean {
  return Math.abs(axis.shareOf(value) - 0.5) <= 0.5 + 1e-9;
}

function visible(all: Series[], xAxis: Axis): Point[] {
  return all.flatMap(pointsOf).filter(({ x, y }) => isOn(xAxis, x) && Number.isFinite(y));
}

function heightOf(value: number, isLog: boolean): number {
  return isLog ? Math.abs(value) : value;
}

function barOf({ y, error }: Point, isLog: boolean): [number, number] {
  return [heightOf(y, isLog) - error, heightOf(y, isLog) + error];
}

export function yAxisOf({ xAxis, yLabel, prefersLog, data, models }: Curves, options: PlotOptions): Axis {
  const points = visible(data, xAxis), { yScale, yRange: range, yLabel: text } = options;
  const suitsLog = points.filter(({ y }) => y > 0).length > points.filter(({ y }) => y < 0).length &&
    (range?.[0] ?? 1) > 0;
  const isLog = yScale === undefined ? prefersLog && suitsLog : yScale === "log";
  const heights = heightsOf(points, visible(models, xAxis), isLog);
  return axisOver("y", heights, { label: yLabel, isLog, padding: 0.06, range, text });
}

/** All of the data, and as much of the models and the bars' lower ends as does not crowd them. */
function heightsOf(points: Point[], modelled: Point[], isLog: boolean): [number, number] {
  const drawable = (heights: number[]): number[] => heights.filter((y) => !isLog || y > 0);
  const bars = points.map((point) => barOf(point, isLog));
  const [min, max] = extent(
    drawable([...points.map(({ y }) => heightOf(y, isLog)), ...bars.flatMap((bar) => isLog ? bar[1] : bar)]),
  );
  const others = drawable([...bars.map(([low]) => low), ...modelled.map(({ y }) => heightOf(y, isLog))]);
  if (min > max) return extent(others);
  const span = max - min || Math.abs(max) || Infinity;
  const [floor, ceiling] = isLog ? [min / LOG_REACH, max * LOG_REACH] : [min - span, max + span];
  return extent([min, max, ...others.map((y) => Math.min(ceiling, Math.max(floor, y)))]);
}

export function ratioAxisOf(
  { label, data }: Layer & { label: Text },
  xAxis: Axis,
  { ratioRange: range }: PlotOptions,
): Axis {
  const ends = visible(data, xAxis).flatMap(({ y, error }) => [y, y - error, y + error]);
  const named = math`ratio to ${label}`, fits = stringOf(label) !== "" && widthOf(named) < 140;
  return axisOver("ratio", extent([1, ...ends]), { label: fits ? named : math`ratio`, padding: 0.12, range });
}

function nullAxisOf({ label, data }: Layer & { label: Text }, xAxis: Axis): Axis {
  const [, reach] = extent([0, ...visible(data, xAxis).map(({ y, error }) => Math.abs(y) + (error || 0))]);
  return axisOver("y", [-reach, reach], { label, padding: 0.12 });
}

/** Says what is not drawn. */
export function notesOn(
  { xAxis, data, models, ratios }: Curves,
  yAxis: Axis,
  ratioAxis: Axis | undefined,
  hasModels = true,
): string[] {
  const points = data.flatMap(pointsOf), known = points.filter(({ y }) => Number.isFinite(y));
  const zeros = known.filter(({ x, y }) => (yAxis.isLog && y === 0) || (xAxis.isLog && x === 0));
  const outside = (ratios?.data ?? []).flatMap(pointsOf).filter(({ x, y }) =>
    isOn(xAxis, x) && !Number.isNaN(y) && !isOn(ratioAxis!, y)
  );
  const undivided = (ratios?.data ?? []).flatMap(({ x, y }, series) =>
    y.filter((ratio, i) => isOn(xAxis, x[i]) && Number.isNaN(ratio) && !Number.isNaN(data[series].y[i]))
  );
  const unseen = models.filter((model) =>
    hasModels && !visible([model], xAxis).some(({ y }) => isOn(yAxis, heightOf(y, yAxis.isLog)))
  );
  const omitted = ([
    [points.length - known.length, "bin", "without a value"],
    [zeros.length, "bin", "at 0, off the log axis"],
    [known.filter(({ error }) => Number.isNaN(error)).length, "error bar", "without a value"],
    [outside.length, "ratio", "out of range"],
    [undivided.length, "ratio", "without a divisor"],
    [unseen.length, "model", "out of range"],
  ] as const).filter(([count]) => count > 0).map(([count, noun, reason]) => `${counted(count, noun)} ${reason}`);
  return omitted.length === 0 ? [] : [`Not drawn: ${omitted.join("; ")}.`];
}

export function guide(axis: Axis, value: number): Plot.Markish {
  return !axis.isLog && isOn(axis, value) ? Plot.ruleY([value], { stroke: "#999999", strokeWidth: 0.7 }) : null;
}

export function marksOf(
  { data, models }: Layer,
  panel: Panel,
  style: SeriesStyle,
  joinsPoints = false,
): Plot.Markish[] {
  return [
    ...models.flatMap((model) => lineMarks(model, panel, style.lineOf(model))),
    ...joinsPoints ? data.flatMap((one) => lineMarks(one, panel, { stroke: style.colorOf(one), strokeWidth: 1 })) : [],
    ...data.flatMap((series) => barMarks(series, panel, style.colorOf(series))),
    ...data.flatMap((series) => dotMarks(series, panel, style)),
  ];
}

/** On a log axis, negative stretches are dotted, at their absolute value. */
function lineMarks(series: Series, { x: xAxis, y: yAxis }: Panel, options: Plot.LineOptions): Plot.Markish[] {
  const line = (place: (y: number) => number, own: Plot.LineOptions): Plot.Markish => {
    const places = pointsOf(series).map(({ x, y }) => [xAxis.isLog && x <= 0 ? NaN : x, place(y)]);
    const has = (index: number): boolean => Number.isFinite(places[index]?.[0] + places[index]?.[1]);
    // A point without neighbours would be a line of no length, so it gets a dash.
    const dashes = places.filter((_, i) => has(i) && !has(i - 1) && !has(i + 1)).flatMap(([x, y]) => [
      ...[-LONE_REACH, LONE_REACH].map((shift) => [xAxis.valueAt(xAxis.shareOf(x) + shift), y]),
      [NaN, NaN],
    ]);
    return [places, dashes].map((all) => all.some(([, y]) => Number.isFinite(y)) ? Plot.line(all, own) : null);
  };
  if (!yAxis.isLog) return [line((y) => Number.isFinite(y) ? y : NaN, options)];
  const positive = (y: number): number => y > 0 && y < Infinity ? y : NaN;
  return [line(positive, options), line((y) => positive(-y), { ...options, strokeDasharray: DOTTED })];
}

/** On a log axis, a bar that crosses 0 runs off the bottom. Caps show where bars that overlap end. */
function barMarks(series: Series, { x: xAxis, y: yAxis, box }: Panel, stroke: string): Plot.Markish[] {
  const bars = visible([series], xAxis).filter(({ error }) => error > 0).map((point) => {
    const [y1, y2] = barOf(point, yAxis.isLog).map((end) => Math.max(yAxis.valueAt(-0.1), end));
    return { x: point.x, y1, y2 };
  });
  const caps = bars.flatMap(({ x, y1, y2 }) => {
    const [x1, x2] = [-0.5, 0.5].map((side) => xAxis.valueAt(xAxis.shareOf(x) + side * CAP_WIDTH / box.width));
    return [y1, y2].map((y) => ({ x1, x2, y }));
  });
  return [
    Plot.ruleX(bars, { x: "x", y1: "y1", y2: "y2", stroke, className: "error-bars" }),
    Plot.ruleY(caps, { x1: "x1", x2: "x2", y: "y", stroke }),
  ];
}

/** On a log axis, negative values are open, at their absolute value. */
function dotMarks(series: Series, { x: xAxis, y: { isLog } }: Panel, style: SeriesStyle): Plot.Markish[] {
  const points = visible([series], xAxis).filter(({ y }) => !isLog || y !== 0);
  return [false, true].map((isOpen) => {
    const places = points.filter(({ y }) => (isLog && y < 0) === isOpen).map(({ x, y }) => [x, heightOf(y, isLog)]);
    return Plot.dot(places, style.dotOf(series, isOpen));
  });
}
