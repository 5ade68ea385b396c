/** Reads the catalogs of a job. */
import { sum } from "../../core/mod.ts";
import { assignPatches } from "../../estimators/mod.ts";
import { RADIANS_IN } from "../../fields/mod.ts";
import { type FileCatalog, readCatalog, readCatalogTelling } from "../../io/mod.ts";
import { spellOrigins } from "../job/catalogs.ts";
import type { Reporter } from "../reporter.ts";
import { messageOf } from "../usage_error.ts";
import type { Job } from "./job.ts";
import { cartesianOf, meanPositionOf, projected } from "./sky.ts";
import type { Source } from "./sources.ts";

/** For each side, one catalog; or one for each file, if only some pairs of files count. */
export type Catalogs = Record<"data" | "randoms", FileCatalog[][]>;

export async function catalogsOf(job: Job, reporter: Reporter): Promise<Catalogs> {
  const label = await labellerOf(job), sides: FileCatalog[][] = [];
  for (const sources of [...job.data, ...job.randoms]) {
    const parts = [];
    for (const [index, source] of sources.entries()) parts.push(await label(await read(source, reporter), index));
    const catalogs = job.only ? parts : [joined(parts)];
    if (catalogs.every((catalog) => sizeOf(catalog) === 0)) throw new RangeError(`${sources[0].path} gives no rows`);
    sides.push(catalogs);
  }
  const placed = job.geometry.projection ? onPlane(sides, job, reporter) : sides;
  return { data: placed.slice(0, job.data.length), randoms: placed.slice(job.data.length) };
}

async function read({ path, options, origins, isDistortion }: Source, reporter: Reporter): Promise<FileCatalog> {
  const { select, ...columns } = origins;
  const spelt = Object.entries(columns).map(([key, { expression }]) => [key, plain(expression)]);
  const catalog = await readCatalogTelling(path, options, ({ rowsKept, rowsSeen }) => {
    const condition = select ? `, where ${plain(select.expression)}` : "";
    reporter.note(
      `${path}: ${spellOrigins(Object.fromEntries(spelt))}; kept ${rowsKept} of ${rowsSeen} rows${condition}`,
    );
    if (rowsKept === 0) reporter.warn(`${path} gives no rows`);
  }).catch((error) => {
    throw new Error(inKeys(messageOf(error), origins), { cause: error });
  });
  return isDistortion ? { ...catalog, ...reducedShears(path, catalog) } : catalog;
}

function plain(expression: string): string {
  return expression.replace(/ \* 1$/, "").replace(
    /\$\{(\w+)\}/g,
    (_, name) => /^\d/.test(name) ? `column ${name}` : name,
  );
}

/** Puts the config's keys in place of the reader's options. */
function inKeys(message: string, origins: Source["origins"]): string {
  return message
    .replace(
      /(?:columns\.(\w+)|(select)(?=:))(?:: at character \d+ of "(?:[^"\\]|\\.)*")?/,
      (all, key, select) => origins[key ?? select]?.key ?? all,
    )
    .replace(
      "The option select can drop such rows, with isfinite",
      "A weight of 0 drops a row, as does flag_eval with isnan",
    )
    .replace("firstRow", "first_row");
}

function reducedShears(path: string, { g1, g2 }: FileCatalog): FileCatalog {
  const factors = g1!.map((e1, row) => 1 / (1 + Math.sqrt(1 - e1 ** 2 - g2![row] ** 2)));
  const bad = factors.findIndex(Number.isNaN);
  if (bad >= 0) {
    throw new RangeError(
      `${path}: a distortion is at most 1 in size, but one has e1 = ${g1![bad]} and e2 = ${g2![bad]}`,
    );
  }
  return { g1: g1!.map((e, row) => e * factors[row]), g2: g2!.map((e, row) => e * factors[row]) };
}

/** What gives the catalog of the file with some index its patches. */
async function labellerOf(
  { patching: { labels, centersPath }, geometry }: Job,
): Promise<(catalog: FileCatalog, index: number) => FileCatalog | Promise<FileCatalog>> {
  if (labels === "file") {
    return (catalog, index) => ({ ...catalog, patch: new Float64Array(sizeOf(catalog)).fill(index) });
  }
  if (centersPath === undefined) return (catalog) => catalog;
  const given = await readCatalog(centersPath), isFlat = geometry.axes.join() === "x,y";
  if (isFlat !== (given.ra === undefined && given.z === undefined)) {
    throw new RangeError(
      `patch_centers ${centersPath} must have the columns ${isFlat ? "x and y only" : "x, y and z"}`,
    );
  }
  // TreeCorr keeps flat centres in radians.
  const { x, y, z } = cartesianOf(given), unit = RADIANS_IN[isFlat && geometry.sepUnits || "rad"];
  const centers = { x: x.map((value) => value / unit), y: y.map((value) => value / unit), z };
  return async (catalog) => ({
    ...catalog,
    patch: Float64Array.from(await assignPatches(cartesianOf(catalog), centers)),
  });
}

function onPlane(sides: FileCatalog[][], { geometry, data }: Job, reporter: Reporter): FileCatalog[][] {
  const center = geometry.projection!.center ?? meanPositionOf(sides.slice(0, data.length).flat());
  reporter.note(`the tangent point is at ra ${center[0].toFixed(6)}, dec ${center[1].toFixed(6)} degrees`);
  return sides.map((catalogs) => catalogs.map((catalog) => projected(catalog, center, RADIANS_IN[geometry.sepUnits!])));
}

function sizeOf({ ra, x }: FileCatalog): number {
  return (ra ?? x)!.length;
}

function joined(parts: FileCatalog[]): FileCatalog {
  if (parts.length === 1) return parts[0];
  return Object.fromEntries(
    Object.keys(parts[0]).map((key) => {
      const column = new Float64Array(sum(parts.map(sizeOf)));
      let start = 0;
      for (const part of parts) {
        column.set(part[key as "ra"]!, start);
        start += sizeOf(part);
      }
      return [key, column];
    }),
  );
}
