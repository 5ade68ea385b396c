import { sinc } from "../core/mod.ts";
import type { Mesh } from "./mesh.ts";
import type { PowerTable } from "./power_table.ts";

/**
 * The variance that each mode of the cells' density needs for points to have `bias`^2 times the table's power.
 * Spreading points evenly over a cell multiplies their power by sinc^2 along each axis, which is divided out here.
 */
export function modeVariances(mesh: Mesh, table: PowerTable, bias: number): Float64Array {
  const { fundamental, side, boxsize } = mesh, nyquist = side / 2;
  table.checkCovers(fundamental, Math.sqrt(3) * nyquist * fundamental, `boxsize ${boxsize} and mesh ${side}`);
  const bySquare = new Float64Array(3 * nyquist ** 2 + 1).map((_, square) =>
    square === 0 ? 0 : bias ** 2 * table.at(Math.sqrt(square) * fundamental) / boxsize ** 3
  );
  const boost = new Float64Array(nyquist + 1).map((_, k) => sinc(Math.PI * k / side) ** -2);
  const variances = new Float64Array(mesh.size);
  mesh.mapModes(
    variances,
    (_, kx, ky, kz) => bySquare[kx * kx + ky * ky + kz * kz] * boost[kx] * boost[ky] * boost[kz],
  );
  return variances;
}
