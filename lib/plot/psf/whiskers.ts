/** The shapes of stars, models and residuals as strokes over the field, each panel with a key to their length. */
import { decadeSteps, numberText } from "../draw/axis.ts";
import { PALETTE } from "../draw/colors.ts";
import { type Drawing, page } from "../draw/page.ts";
import { marginFor, Panel } from "../draw/panel.ts";
import { type Box, element, label, rounded } from "../draw/svg.ts";
import { aspectOfTiles, tileOf } from "../draw/tiles.ts";
import { math, plain } from "../text.ts";
import { fieldAxes, HEADING_ROOM, HEADINGS, reachOf, SIDES, type SizedOptions } from "./common.ts";
import type { Whiskers } from "./statistics.ts";

const TILING = { columns: 3, rows: 1, across: 24, down: 0 };
const RIGHT = 18;

/** In pixels. */
const LONGEST_KEY = 36;

/** The length of this share of the stars' whiskers is within a cell. */
const SHORT_SHARE = 0.9;

export function drawWhiskers(whiskers: Whiskers, options: SizedOptions): Drawing {
  const { whiskerScale = 1, residualScale = 2 } = options, { x, y, aspect, notes } = fieldAxes(whiskers, 0.05);
  const left = marginFor(y, 250), whole = aspectOfTiles(options.width - left - RIGHT, TILING, aspect);
  const { data: { w1, w2 }, counts } = whiskers,
    long = reachOf(w1.map((w, i) => Math.hypot(w, w2[i])), SHORT_SHARE, 0.01);
  const drawPanel = (box: Box, column: number): string => {
    const side = SIDES[column], own = tileOf(box, TILING, column, 0), isResidual = side === "residual";
    const panel = new Panel(own, x, y), color = PALETTE[column];
    const spacing = Math.sqrt(own.width * own.height / Math.max(16, counts.filter(Boolean).length));
    const pixels = spacing / long * whiskerScale * (isResidual ? residualScale : 1);
    return panel.draw("panel", [strokes(linesOf(whiskers, side, panel, pixels), color, "whiskers")], left, {
      hasYLabels: column === 0,
    }) + label(plain(HEADINGS[side]), own.left, own.top - 7, { size: 13, anchor: "start" }) +
      keyOf(own, pixels, color, isResidual);
  };
  const note = [`Each whisker has the ${whiskers.reducer} shape of the stars in a cell.`, ...notes].join(" ");
  return page(
    { left, right: RIGHT, above: HEADING_ROOM, aspect: whole, isRigid: true, notes: [note] },
    options,
    (box) => SIDES.map((_, column) => drawPanel(box, column)),
  );
}

/** `pixels` is the length of a shear of 1. */
function linesOf(whiskers: Whiskers, side: typeof SIDES[number], panel: Panel, pixels: number): string {
  const { u, v, counts } = whiskers, { w1, w2 } = whiskers[side];
  return [...counts.keys()].filter((cell) => counts[cell] > 0).map((cell) => {
    const dx = pixels * w1[cell], dy = -pixels * w2[cell];
    const [x, y] = [panel.across(u[cell]) - dx / 2, panel.down(v[cell]) - dy / 2];
    return `M${rounded(x)} ${rounded(y)}l${rounded(dx)} ${rounded(dy)}`;
  }).join("");
}

function strokes(d: string, stroke: string, name: string): string {
  return element("path", { class: name, d, stroke, "stroke-width": 1.3, "stroke-linecap": "round", fill: "none" });
}

function keyOf({ left, top, width }: Box, pixels: number, color: string, isResidual: boolean): string {
  const most = LONGEST_KEY / pixels, shear = decadeSteps(most / 10, most, [1, 2, 5]).findLast((step) => step <= most)!;
  const length = shear * pixels, start = left + width - length - 1;
  const text = math`|${isResidual ? "δ" : ""}*g*| = ${numberText(shear)}`;
  return label(text, start - 6, top - 7, { size: 12, anchor: "end" }) +
    strokes(`M${rounded(start)} ${rounded(top - 11)}h${rounded(length)}`, color, "key");
}
