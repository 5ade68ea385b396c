import { checkKeys, quote } from "../core/mod.ts";
import { touchedBuffers } from "../engine/mod.ts";
import {
  BitWeightsBuilder,
  CATALOG_KEYS,
  type CatalogKey,
  chooseColumns,
  type ColumnChoices,
  type FileCatalog,
  keyReader,
  originsOf,
} from "./catalog/mod.ts";
import type { Source } from "./input/mod.ts";
import {
  checkNameOrNumber,
  checkReadOptions,
  checkSameColumns,
  forEachFile,
  type ReadOptions,
} from "./read_options.ts";
import { ColumnBuilder, expectedRows, keptRows, UsedColumns } from "./rows/mod.ts";
import type { TableFile } from "./table/mod.ts";

/** Options of {@linkcode readCatalog}. */
export interface ReadCatalogOptions extends ReadOptions {
  /**
   * For a catalog key, a column's name, its number from 1, an expression, or null for none. Other keys go by their
   * usual names. `bitWeights` takes one column or a list, and is read only if it is named here.
   */
  columns?: ColumnChoices;
}

/** What was taken from one file. */
export interface Reading {
  /** For each catalog key, its column or expression in words. */
  origins: Record<string, string>;
  /** The rows up to `lastRow`. */
  rowsSeen: number;
  rowsKept: number;
}

/**
 * Reads a catalog from a table in any supported format, or from several one after another. Columns are found by their
 * usual names in any letter case, and only those are decoded. A file that is damaged or ambiguous is refused, with the
 * place and the reason.
 *
 * @example
 * ```ts
 * import { readCatalog, writeTable } from "@twopoint/twopoint";
 *
 * const path = await Deno.makeTempFile({ suffix: ".fits" });
 * await writeTable({ RA: [10, 20], DEC: [-5, 5], Z: [0.3, 0.5], WEIGHT: [1, 2], WEIGHT_FKP: [0.5, 0.25] }, path);
 *
 * const galaxies = await readCatalog(path);
 * galaxies.z; // 0.3, 0.5
 * const far = await readCatalog(path, { columns: { weights: "WEIGHT * WEIGHT_FKP" }, select: "Z > 0.4" });
 * far.weights; // 0.5
 * await Deno.remove(path);
 * ```
 */
export function readCatalog(
  source: Source | readonly Source[],
  options: ReadCatalogOptions = {},
): Promise<FileCatalog> {
  return readCatalogTelling(source, options, () => {});
}

/** `readCatalog`, which tells what it took from each file in turn. */
export async function readCatalogTelling(
  source: Source | readonly Source[],
  options: ReadCatalogOptions,
  tell: (reading: Reading) => void,
): Promise<FileCatalog> {
  checkReadOptions("readCatalog", options);
  const { columns: choices = {} } = options;
  checkChoices(choices);
  const builders = new Map<CatalogKey, ColumnBuilder>();
  const bits = choices.bitWeights ? new BitWeightsBuilder() : undefined;
  const units = new Map<CatalogKey, string>();
  await forEachFile("readCatalog", source, options, async (file) => {
    const columns = new UsedColumns(file.headings), { chosen, bitColumns } = chooseColumns(columns, choices);
    checkSameColumns([...chosen.keys()], [...builders.keys()]);
    const readers = [...chosen].map(([key, from]) => {
      const builder = builders.get(key) ?? new ColumnBuilder();
      builders.set(key, builder);
      if (typeof from === "number") checkSameUnit(key, file.headings[from].unit, units);
      return { key, builder, read: keyReader(key, from, columns) };
    });
    const rows = expectedRows(file, options);
    bits?.startFile(columns, bitColumns, rows);
    await makeRoom(readers.map(({ builder }) => builder), file, rows);
    const reading = { origins: originsOf(file.headings, chosen, bitColumns), rowsSeen: 0, rowsKept: 0 };
    for await (const kept of keptRows(file, columns, options)) {
      const weights = readers.find(({ key }) => key === "weights")?.read(kept);
      for (const { key, builder, read } of readers) {
        builder.append(key === "weights" ? weights! : read({ ...kept, weights }));
      }
      bits?.append(kept);
      reading.rowsSeen += kept.batch.rowCount;
      reading.rowsKept += kept.rows?.length ?? kept.batch.rowCount;
    }
    tell({ ...reading, rowsSeen: Math.min(reading.rowsSeen, options.lastRow ?? Infinity) });
  });
  const catalog: FileCatalog = Object.fromEntries([...builders].map(([key, builder]) => [key, builder.finish()]));
  return bits ? { ...catalog, bitWeights: bits.finish() } : catalog;
}

function checkChoices(choices: ColumnChoices): void {
  checkKeys("columns", choices, [...CATALOG_KEYS, "bitWeights"]);
  for (const [key, choice] of Object.entries(choices)) {
    if (choice === null || choice === undefined) continue;
    if (key !== "bitWeights" || !Array.isArray(choice)) checkNameOrNumber(`columns.${key}`, choice, 1);
    else if (choice.length === 0) throw new RangeError("columns.bitWeights is an empty list; give null for none");
    else for (const [i, item] of choice.entries()) checkNameOrNumber(`columns.bitWeights[${i}]`, item, 1);
  }
}

/** Touched memory is taken at once, so a number of rows that a damaged header could have made up gets none. */
async function makeRoom(builders: ColumnBuilder[], file: TableFile, rows: number): Promise<void> {
  if (!file.isExtentChecked) return builders.forEach((builder) => builder.expect(rows));
  const rooms = await touchedBuffers(builders.length, rows * Float64Array.BYTES_PER_ELEMENT);
  builders.forEach((builder, i) => builder.provide(new Float64Array(rooms[i])));
}

/** Only angles are converted, so any other key must not change its unit from file to file. */
function checkSameUnit(key: CatalogKey, unit: string | undefined, units: Map<CatalogKey, string>): void {
  if (!unit || key === "ra" || key === "dec") return;
  const earlier = units.get(key) ?? unit;
  if (earlier !== unit) {
    throw new RangeError(`${key} is in ${quote(unit)} here, but in ${quote(earlier)} in the files before`);
  }
  units.set(key, unit);
}
