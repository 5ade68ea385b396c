import { checkKeys } from "../../core/mod.ts";
import type { Whiskers } from "../../plot/mod.ts";
import { CELL_KEYS, type CellOptions, divideField } from "./binning.ts";
import { bySide, readShapes, type ShapeTable } from "./shape_table.ts";

/**
 * The shapes of stars, of their models and of the differences as whiskers, one for each cell of the field.
 *
 * @example
 * ```ts
 * import { whiskers } from "@twopoint/twopoint/psf";
 *
 * const star = { u: [0], v: [0], T_data: [0.5], g1_data: [-0.03], g2_data: [0] };
 * const { residual } = whiskers({ ...star, T_model: [0.5], g1_model: [-0.01], g2_model: [0] }, { nbinsU: 1, nbinsV: 1 });
 * [residual.w1[0], residual.w2[0]]; // 0.000, 0.020: along v
 * ```
 */
export function whiskers(table: ShapeTable, options: CellOptions<"median" | "mean"> = {}): Whiskers {
  checkKeys("whiskers", options, CELL_KEYS);
  const shapes = readShapes(table), { cells, reduce } = divideField(shapes, options, ["median", "mean"]);
  // Shears are reduced, and not whiskers: those have no sign, so that nearly upright ones would cancel.
  const sides = bySide((side) => whiskersOf(reduce(shapes.g1[side]), reduce(shapes.g2[side])));
  return { kind: "whiskers", ...cells, u: reduce(shapes.u), v: reduce(shapes.v), ...sides };
}

function whiskersOf(g1: Float64Array, g2: Float64Array): Whiskers["data"] {
  const along = (project: (angle: number) => number): Float64Array =>
    g1.map((real, cell) => Math.hypot(real, g2[cell]) * project(Math.atan2(g2[cell], real) / 2));
  return { w1: along(Math.cos), w2: along(Math.sin) };
}
