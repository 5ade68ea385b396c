/** Reads one catalog of a config, and says what was taken from it. */
import type { Catalog, Triple } from "../../core/mod.ts";
import { readExpressions } from "../../io/mod.ts";
import type { Reporter } from "../reporter.ts";
import type { CatalogFile } from "./catalogs.ts";
import type { Geometry } from "./geometry.ts";

/** Peculiar velocities can carry points a little out of a box. More than this is a wrong size or a wrong unit. */
const WIDEST_SPAN = 1.1;

export async function readCatalogFile(
  file: CatalogFile,
  { boxsize, table, convert }: Pick<Geometry, "boxsize" | "table"> & { convert: boolean },
  reporter: Reporter,
): Promise<Catalog> {
  const { label, path, storage, expressions } = file;
  reporter.note(`${label}: ${describeColumns(file, convert)}`);
  const { columns: [x, y, z, weights], rowsRead } = await readExpressions(path, storage, expressions, "SELECTION");
  if (x.length === 0) throw new RangeError(`${path}: ${rowsRead > 0 ? "SELECTION keeps" : "there are"} no rows`);
  reporter.note(`${label}: ${x.length} of ${rowsRead} rows kept from ${path}`);
  if (boxsize !== undefined) checkSpans(file, [x, y, z], boxsize, reporter);
  if (!convert) return { x, y, z, weights };
  return { ra: x, dec: y, ...table ? { distance: z.map(table.distanceTo) } : { redshift: z }, weights };
}

function describeColumns({ expressions: { values, select } }: CatalogFile, convert: boolean): string {
  const names = [...convert ? ["RA", "Dec", "redshift"] : "xyz", "weight"];
  return values.map(({ source }, i) => `${names[i]} = ${source}`).join(", ") +
    (select ? `, where ${select.source}` : "");
}

function checkSpans(
  { label, expressions }: CatalogFile,
  columns: Float64Array[],
  boxsize: Triple,
  { warn }: Reporter,
): void {
  boxsize.forEach((side, axis) => {
    const [low, high] = rangeOf(columns[axis]), { source } = expressions.values[axis];
    const fact = `${"xyz"[axis]} of ${label} runs from ${low} to ${high}, wider than the BOX_SIZE of ${side}`;
    if (high - low > WIDEST_SPAN * side) {
      throw new RangeError(`${fact}. Correct that, or fold POSITION, as in (${source} + ${side}) % ${side}`);
    }
    if (high - low > side) warn(`${fact}, and is folded into the box`);
  });
}

function rangeOf(values: Float64Array): [low: number, high: number] {
  let low = Infinity, high = -Infinity;
  for (let row = 0; row < values.length; row++) {
    low = Math.min(low, values[row]);
    high = Math.max(high, values[row]);
  }
  return [low, high];
}
