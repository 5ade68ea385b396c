/** What the figures of PSF statistics share. */
import { type Axis, axisOver } from "../draw/axis.ts";
import { type Box, label } from "../draw/svg.ts";
import type { PlotOptions } from "../options.ts";
import { math, plain, type Text } from "../text.ts";
import type { FieldCells } from "./statistics.ts";

export type SizedOptions = PlotOptions & { width: number };

export const SHAPES = ["T", "g1", "g2"] as const;
export const SIDES = ["data", "model", "residual"] as const;
export const HEADINGS = { data: "stars", model: "model", residual: "stars − model" };

/** The room for a heading above a panel. */
export const HEADING_ROOM = 16;

const SYMBOLS = { T: math`*T*`, g1: math`*g*_{1}`, g2: math`*g*_{2}` };
const ASPECT_LIMITS = [0.4, 2];

export function shapeLabel(shape: typeof SHAPES[number], isResidual: boolean): Text {
  return math`${isResidual ? "δ" : ""}${SYMBOLS[shape]}${shape === "T" ? math` [arcsec^{2}]` : []}`;
}

export function heading(text: string, { left, top, width }: Box): string {
  return label(plain(text), left + width / 2, top - 7, { size: 13, room: width });
}

/** The axes of the field, with one scale unless that makes it too oblong, which a note then says. */
export function fieldAxes(
  { uEdges, vEdges }: FieldCells,
  padding: number,
): { x: Axis; y: Axis; aspect: number; notes: string[] } {
  const over = (edges: Float64Array, symbol: Text): Axis =>
    axisOver("x", [edges[0], edges.at(-1)!], { label: math`${symbol} [arcsec]`, padding });
  const x = over(uEdges, math`*u*`), y = over(vEdges, math`*v*`);
  const shape = (y.domain[1] - y.domain[0]) / (x.domain[1] - x.domain[0]);
  const aspect = Math.min(ASPECT_LIMITS[1], Math.max(ASPECT_LIMITS[0], shape));
  return { x, y, aspect, notes: aspect === shape ? [] : ["The axes have different scales."] };
}

/** The size that this share of the values do not exceed, or `otherwise` if it is 0. */
export function reachOf(values: Iterable<number>, share: number, otherwise: number): number {
  const sizes = Float64Array.from(values, Math.abs).filter(Number.isFinite).sort();
  return sizes[Math.ceil(share * (sizes.length - 1))] || otherwise;
}
