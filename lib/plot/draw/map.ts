/** Values on two axes as coloured cells with contours. */
import * as Plot from "@observablehq/plot";
import type { PlotOptions } from "../options.ts";
import { extent } from "../spacing.ts";
import { numeral, type Text } from "../text.ts";
import { type Axis, axisOver, decadeSteps } from "./axis.ts";
import { cellPaths, type Stretch } from "./cells.ts";
import { ColorScale } from "./color_scale.ts";
import { MISSING } from "./colors.ts";
import { contourLines } from "./contours.ts";
import { type Drawing, page } from "./page.ts";
import { marginFor, Panel } from "./panel.ts";
import { INK, rectangle } from "./svg.ts";

export interface GridAxis {
  label: Text;
  isLog: boolean;
  cells: { low: number; center: number; high: number }[];
}

export interface Grid {
  x: GridAxis;
  y: GridAxis;
  /** As [x][y]. */
  values: number[][];
  label: Text;
  /** Whether the values scatter about 0, unlike counts. */
  isSigned: boolean;
  /** Whether both axes are lengths, so that a circle should look like one. */
  sharesUnit: boolean;
  notes: string[];
}

const MOST_LEVELS = 8;

/** Axes in one unit get one scale unless that makes the panel more oblong than this. */
const MOST_OBLONG = 3;

export function drawMap(grid: Grid, options: PlotOptions): Drawing {
  const x = axisOf("x", grid.x, options.xRange, options.xLabel),
    y = axisOf("y", grid.y, options.yRange, options.yLabel);
  const known = grid.values.flat().filter(Number.isFinite), [min, max] = extent(known), typical = typicalSize(known);
  const range = options.colorRange ?? (min < max ? [min, max] : [Math.min(0, min), Math.max(1, max)]);
  const scale = new ColorScale(grid.label, range, grid.isSigned, softeningOf(known, typical, grid.isSigned));
  const levels = Array.from(options.contours ?? (grid.isSigned ? levelsOf(typical, max) : []));
  const shape = (y.domain[1] - y.domain[0]) / (x.domain[1] - x.domain[0]), left = marginFor(y, 400);
  const isRigid = grid.sharesUnit && !x.isLog && !y.isLog && Math.max(shape, 1 / shape) <= MOST_OBLONG;
  const notes = [...levels.length > 0 ? [`Contours at ${levels.map(numeral).join(", ")}.`] : [], ...grid.notes];
  if (min < range[0] || max > range[1]) notes.push("Values beyond the colour bar have the colour of its end.");
  const layout = { left, right: scale.margin, aspect: isRigid ? shape : 0.85, isRigid };
  return page({ ...layout, notes: notes.length > 0 ? [notes.join(" ")] : [] }, options, (box) => {
    const panel = new Panel(box, x, y);
    const columns = stretches(grid.x, x, (value) => panel.across(value));
    const rows = stretches(grid.y, y, (value) => panel.down(value));
    const cells = cellPaths(columns, rows, (i, j) => grid.values[i][j], scale);
    const ground = rectangle({ ...box, left: 0, top: 0 }, { fill: MISSING });
    const lines = panel.marks(levels.map((level) => contourMark(grid, level)));
    return [panel.draw("panel", [ground, cells, lines], left), scale.draw(box, levels)];
  });
}

function axisOf(
  name: string,
  { label, isLog, cells }: GridAxis,
  range?: readonly [number, number],
  text?: string,
): Axis {
  const [{ low, center }] = cells;
  if (isLog && low < 0) throw new RangeError(`${name}Scale is "log", but the bins start at ${low}`);
  return axisOver(name, [isLog && low === 0 ? center : low, cells.at(-1)!.high], { label, isLog, range, text });
}

function stretches({ cells }: GridAxis, axis: Axis, pixelOf: (value: number) => number): Stretch[] {
  const clamped = (value: number): number => pixelOf(Math.min(axis.domain[1], Math.max(axis.domain[0], value)));
  return cells.map(({ low, high }) => [clamped(low), clamped(high)]);
}

/** The median of the absolute values other than 0. */
function typicalSize(values: number[]): number {
  const sizes = Float64Array.from(values.filter((value) => value !== 0), Math.abs).sort();
  return sizes[sizes.length >> 1] ?? 1;
}

/** A power of ten, below which colours are linear: for a correlation function, about the level of its noise. */
function softeningOf(values: number[], typical: number, isSigned: boolean): number {
  const [least] = extent(values.filter((value) => value > 0));
  return 10 ** Math.floor(Math.log10(isSigned ? typical : Math.min(least, typical)));
}

/** Round levels from the typical value up, since lower ones mostly trace noise. */
function levelsOf(typical: number, max: number): number[] {
  if (!(max > typical)) return [];
  const choices = [[1, 2, 5], [1, 3], [1]].map((mantissas) =>
    decadeSteps(typical, max, mantissas).filter((level) => level >= typical && level < max)
  );
  return choices.find(({ length }) => length <= MOST_LEVELS) ?? choices[2].slice(-MOST_LEVELS);
}

function contourMark({ x, y, values }: Grid, level: number): Plot.Markish {
  const [xs, ys] = [x, y].map(({ cells }) => cells.map(({ center }) => center));
  const dashes = level < 0 ? "4 3" : undefined;
  return Plot.line(contourLines(values, xs, ys, level), { stroke: INK, strokeWidth: 0.8, strokeDasharray: dashes });
}
