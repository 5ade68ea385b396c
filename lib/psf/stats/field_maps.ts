import { checkKeys } from "../../core/mod.ts";
import type { FieldMaps } from "../../plot/mod.ts";
import { CELL_KEYS, type CellOptions, divideField } from "./binning.ts";
import { byShape, bySide, readShapes, type ShapeTable } from "./shape_table.ts";

/**
 * The sizes and shapes of stars, of their models and of the differences, in cells over the field.
 *
 * @example
 * ```ts
 * import { fieldMaps } from "@twopoint/twopoint/psf";
 *
 * const zeros = [0, 0, 0], shapes = { g1_data: zeros, g2_data: zeros, g1_model: zeros, g2_model: zeros };
 * const table = { u: [0, 10, 90], v: zeros, T_data: [0.4, 0.5, 0.6], T_model: [0.5, 0.5, 0.5], ...shapes };
 * fieldMaps(table, { nbinsU: 2, nbinsV: 1 }).T.residual; // -0.05, 0.10
 * ```
 */
export function fieldMaps(
  table: ShapeTable,
  options: CellOptions<"median" | "mean" | "std" | "min" | "max"> = {},
): FieldMaps {
  checkKeys("fieldMaps", options, CELL_KEYS);
  const shapes = readShapes(table),
    { cells, reduce } = divideField(shapes, options, ["median", "mean", "std", "min", "max"]);
  return { kind: "fieldMaps", ...cells, ...byShape((shape) => bySide((side) => reduce(shapes[shape][side]))) };
}
