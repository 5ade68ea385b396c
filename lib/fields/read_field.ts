/** From a caller's catalog to checked points with a field. */
import { CatalogReader, type Field, type Pacer, readPoints, requireColumns } from "../core/mod.ts";
import { type Call, checkFitsBox } from "../counts/mod.ts";
import type { Input } from "../estimators/mod.ts";
import type { Geometry } from "./geometry.ts";

export type Letter = "N" | "K" | "G" | "V";

export const FIELDS: Record<Letter, { spin: Field["spin"]; columns: string[] }> = {
  N: { spin: 0, columns: [] },
  K: { spin: 0, columns: ["k"] },
  V: { spin: 1, columns: ["v1", "v2"] },
  G: { spin: 2, columns: ["g1", "g2"] },
};

/** Objects without weight are left out unread, as TreeCorr leaves them out of `npairs`. */
export async function readField(
  label: string,
  given: unknown,
  letter: Letter,
  { space, periods }: Geometry,
  call: Call,
): Promise<Input> {
  const { pacer, digest, warn, cosmology, units } = call, { spin, columns } = FIELDS[letter];
  const whole = new CatalogReader(label, given, pacer), anyColumn = whole.has("ra") && space !== "flat" ? "ra" : "x";
  requireColumns(whole, columns, " A file's columns become fields only if readCatalog's columns names them.");
  const rows = await weightedRows(whole, anyColumn);
  const points = await readPoints(label, given, { space, cosmology, units, pacer, digest, warn, rows });
  const reader = new CatalogReader(label, given, pacer, digest, rows), components = [];
  if (columns.length > 0) reader.expectLengthOf(anyColumn);
  for (const name of columns) components.push((await reader.column(name)).values);
  if (periods !== undefined) checkFitsBox(label, points.positions, periods, call.options.wrap === true);
  const input = { label, given, rows, points: { ...points, field: { spin, components } } };
  if (letter === "G") await warnOfLargeShears(input, call);
  return input;
}

/** Refuses a point at the origin, where a field has no sky to lie on. */
export function checkAwayFromObserver({ label, points: { positions }, rows }: Input, pacer: Pacer): Promise<void> {
  const point = new Float64Array(3);
  return pacer.inChunks(positions.size, (start, end) => {
    for (let row = start; row < end; row++) {
      if (positions.place(row, point, 0) > 0) continue;
      throw new RangeError(`In ${label}, row ${rows?.[row] ?? row} is at the observer, and so has no direction`);
    }
  });
}

/** Nothing if that is all of them. */
async function weightedRows(reader: CatalogReader, anyColumn: string): Promise<Uint32Array | undefined> {
  const weights = reader.given("weights");
  if (weights === 0) return new Uint32Array();
  if (weights === undefined || typeof weights === "number") return undefined;
  if (reader.has(anyColumn)) reader.expectLengthOf(anyColumn);
  const { values, min, max } = await reader.column("weights");
  if (min > 0 || max < 0) return undefined;
  const rows = new Uint32Array(values.length);
  let count = 0;
  for (let row = 0; row < values.length; row++) if (values[row] !== 0) rows[count++] = row;
  return count === values.length ? undefined : rows.subarray(0, count);
}

async function warnOfLargeShears({ label, points, rows }: Input, call: Call): Promise<void> {
  const [g1, g2] = points.field!.components;
  let count = 0, first = -1;
  await call.pacer.inChunks(g1.length, (start, end) => {
    for (let row = start; row < end; row++) if (g1[row] * g1[row] + g2[row] * g2[row] > 1 && count++ === 0) first = row;
  });
  if (count === 0) return;
  call.warn(
    `In ${label}, ${count} of ${g1.length} shears are above 1 in size, the first at row ${rows?.[first] ?? first} ` +
      `with g1 = ${g1[first]} and g2 = ${g2[first]}. If they mark failures, give them a weight of 0`,
  );
}
