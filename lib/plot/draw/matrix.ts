/** A matrix of correlation coefficients, with every bin equally wide. */
import * as Plot from "@observablehq/plot";
import type { PlotOptions } from "../options.ts";
import { math, type Text } from "../text.ts";
import { type Axis, axisOver, numberText, type Tick } from "./axis.ts";
import { cellImage, cellPaths, type Stretch } from "./cells.ts";
import { ColorScale } from "./color_scale.ts";
import { type Drawing, page } from "./page.ts";
import { marginFor, Panel, TICK_SIZE } from "./panel.ts";
import { element, INK, label } from "./svg.ts";

export interface Matrix {
  size: number;
  at(row: number, column: number): number;
  /** The edges of the separation, which each part runs through. Without them, the axes name the parts. */
  edges?: Float64Array;
  /** The names of equal blocks along the diagonal. */
  parts?: Text[];
  label: Text;
  notes: string[];
}

/** A matrix with more bins is an image, which is far smaller. */
const MOST_VECTOR_BINS = 100;

export function drawMatrix(matrix: Matrix, options: PlotOptions): Drawing {
  const { size, at, parts = [], notes } = matrix, headings = matrix.edges ? parts : [];
  const [x, y] = [options.xLabel, options.yLabel].map((text) => axisOf(matrix, text));
  const scale = new ColorScale(math`correlation coefficient`, [-1, 1], true), left = marginFor(y, 400);
  const layout = { left, right: scale.margin, above: headings.length > 0 ? 14 : 0, aspect: 1, isRigid: true, notes };
  return page(layout, options, (box) => {
    const panel = new Panel(box, x, y), block = box.width / parts.length;
    const columns = Array.from({ length: size }, (_, bin): Stretch => [panel.across(bin), panel.across(bin + 1)]);
    const rows = columns.map((_, bin): Stretch => [panel.down(bin), panel.down(bin + 1)]);
    const cells = size > MOST_VECTOR_BINS
      ? cellImage([size, size], at, scale, box)
      : cellPaths(columns, rows, at, scale);
    const borders = parts.slice(1).map((_, part) => (part + 1) * size / parts.length);
    const lines = panel.marks([Plot.ruleX, Plot.ruleY].map((rule) => rule(borders, { stroke: INK, strokeWidth: 0.8 })));
    const names = headings.map((text, part) =>
      label(text, box.left + (part + 0.5) * block, box.top - 7, { size: TICK_SIZE, room: block - 4 })
    );
    return [panel.draw("panel", [cells, lines], left), element("g", {}, ...names), scale.draw(box)];
  });
}

/** An axis that counts bins, and names the separations at some of their edges. */
function axisOf({ size, edges, parts, label }: Matrix, text: string | undefined): Axis {
  const axis = axisOver("x", [0, size], { label, text });
  if (edges === undefined) return { ...axis, ticks: (count) => partTicks(parts!, size, count) };
  const blocks = parts?.length ?? 1, bins = edges.length - 1, run = size / blocks / bins;
  const ticks = (count: number): Tick[] => {
    const stride = Math.ceil(bins / Math.max(1, Math.round(1.4 * count / blocks)));
    return Array.from({ length: blocks * bins + 1 }, (_, index) => {
      const edge = blocks === 1 ? index : index % bins;
      const isNamed = edge % stride === 0 && (blocks === 1 || (index < blocks * bins && bins - edge > stride / 2));
      return { value: index * run, text: isNamed ? numberText(Number(edges[edge].toPrecision(3))) : undefined };
    }).filter((tick) => tick.text !== undefined);
  };
  return { ...axis, ticks };
}

function partTicks(parts: Text[], size: number, count: number): Tick[] {
  const stride = Math.ceil(parts.length / (2 * count));
  return parts.map((text, part) => ({
    value: (part + 0.5) * size / parts.length,
    text: part % stride === 0 ? text : undefined,
  }));
}
