import type { Mesh } from "./mesh.ts";

/**
 * Turns the modes of the tracers' linear density contrast into the redshift-space shift along `axis` at the lower face
 * of each cell, in cells. Linear theory stretches a cell by -beta mu^2 delta, and the shifts are the running sum of
 * that. Unlike shifts sampled at the centres, these give Kaiser's factor to every mode and leave no gaps between cells.
 */
export function linearShifts(mesh: Mesh, field: Float64Array, beta: number, axis: number): Float64Array {
  mesh.mapModes(field, (mode, kx, ky, kz) => {
    const along = axis === 0 ? kx : axis === 1 ? ky : kz;
    return along === 0 ? 0 : -beta * mode * along * along / (kx * kx + ky * ky + kz * kz);
  });
  mesh.transform(field);
  const stride = mesh.stride(axis), span = stride * mesh.side;
  for (let block = 0; block < mesh.size; block += span) {
    for (let start = block; start < block + stride; start++) sumAlong(field, start, stride, mesh.side);
  }
  return field;
}

/** Replaces a line by its running sum. That has a mean of 0, since waves across the line move nothing along it. */
function sumAlong(field: Float64Array, start: number, stride: number, length: number): void {
  let sum = 0;
  for (let i = 0; i < length; i++) sum -= field[start + i * stride] * (length - 1 - i) / length;
  for (let i = 0, at = start; i < length; i++, at += stride) {
    const stretch = field[at];
    field[at] = sum;
    sum += stretch;
  }
}
