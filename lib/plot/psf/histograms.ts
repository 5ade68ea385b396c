/** The sizes and shapes of stars and models in one row of panels, and their differences in another. */
import * as Plot from "@observablehq/plot";
import { sum } from "../../core/mod.ts";
import { axisOver } from "../draw/axis.ts";
import { PALETTE } from "../draw/colors.ts";
import { type Drawing, page } from "../draw/page.ts";
import { BOTTOM_MARGIN, marginFor, Panel } from "../draw/panel.ts";
import { swatch } from "../draw/series_style.ts";
import type { Box } from "../draw/svg.ts";
import { tileOf } from "../draw/tiles.ts";
import { extent } from "../spacing.ts";
import { counted, plain } from "../text.ts";
import { HEADINGS, shapeLabel, SHAPES, SIDES, type SizedOptions } from "./common.ts";
import type { Histogram, ShapeHistograms } from "./statistics.ts";

const ROWS = [["data", "model"], ["residual"]] as const;
const COLORS = { data: PALETTE[0], model: PALETTE[1], residual: PALETTE[2] };

export function drawHistograms(statistic: ShapeHistograms, options: SizedOptions): Drawing {
  const yAxes = ROWS.map((sides) => {
    const [, most] = extent(SHAPES.flatMap((shape) => sides.flatMap((side) => [...statistic[shape][side].counts])));
    return axisOver("y", [0, 1.08 * Math.max(1, most)], { label: plain("stars"), isWhole: true });
  });
  const left = Math.max(...yAxes.map((axis) => marginFor(axis, 200)));
  const legend = SIDES.map((side) => ({ text: plain(HEADINGS[side]), key: swatch(COLORS[side]) }));
  const drawPanel = (box: Box, column: number, row: number): string => {
    const shape = SHAPES[column], sides = ROWS[row], { edges } = statistic[shape][sides[0]];
    const xAxis = axisOver("x", extent(edges), { label: shapeLabel(shape, row === 1), padding: 0.08 });
    const own = tileOf(box, { columns: 3, rows: 2, across: 22, down: BOTTOM_MARGIN + 8 }, column, row);
    const panel = new Panel(own, xAxis, yAxes[row]);
    const zero = row === 1 ? Plot.ruleX([0], { stroke: "#999999", strokeWidth: 0.7 }) : null;
    const marks = panel.marks([zero, ...sides.map((side) => steps(statistic[shape][side], side))]);
    return panel.draw("panel", [marks], left, { hasYLabels: column === 0 });
  };
  return page(
    { left, right: 22, aspect: 0.55, legend, notes: [noteOn(statistic)] },
    options,
    (box) => ROWS.flatMap((_, row) => SHAPES.map((_, column) => drawPanel(box, column, row))),
  );
}

function steps({ edges, counts }: Histogram, side: typeof SIDES[number]): Plot.Markish {
  const color = COLORS[side];
  const corners = [...edges].flatMap((edge, bin) => [[edge, counts[bin - 1] ?? 0], [edge, counts[bin] ?? 0]]);
  return Plot.line(corners, {
    stroke: color,
    strokeWidth: 1.4,
    fill: color,
    fillOpacity: side === "model" ? 0 : 0.16,
    strokeLinejoin: "miter",
  });
}

function noteOn(statistic: ShapeHistograms): string {
  const [fewest] = extent(SHAPES.flatMap((shape) => SIDES.map((side) => sum(statistic[shape][side].counts))));
  const beyond = statistic.stars - fewest;
  return `${counted(statistic.stars, "star")}${beyond > 0 ? `; up to ${beyond} beyond the ends of a histogram` : ""}.`;
}
