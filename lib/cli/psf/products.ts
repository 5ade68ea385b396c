/** The contents of the files, all made before any is written. */
import type { Table } from "../../core/mod.ts";
import { endingOf, writeTable } from "../../io/mod.ts";
import type { PsfStatistic } from "../../plot/mod.ts";
import { hsmCatalog, type ModelOptions, type Psf, savePsf } from "../../psf/mod.ts";
import { draw } from "../figure.ts";
import type { Reporter } from "../reporter.ts";
import { messageOf } from "../usage_error.ts";
import { NEUTRAL_ENDINGS, type Outputs, type StatisticOutput } from "./outputs.ts";
import { columnsOf, type Tabular } from "./tables.ts";

export interface Product {
  path: string;
  write(path: string): Promise<void>;
}

export async function productsOf(psf: Psf, { psf: file, statistics }: Outputs, reporter: Reporter): Promise<Product[]> {
  const products: Product[] = file === undefined ? [] : [{ path: file.path, write: (path) => savePsf(psf, path) }];
  const catalogs = new Map<string, Table>();
  const catalogFor = (model: ModelOptions): Table => {
    const key = JSON.stringify(model);
    if (!catalogs.has(key)) catalogs.set(key, reported(hsmCatalog(psf, model), reporter));
    return catalogs.get(key)!;
  };
  for (const output of statistics) {
    const { key, type, options, model } = output;
    try {
      const statistic = "ofPsf" in type
        ? type.ofPsf(psf, { ...options, ...model })
        : await type.ofShapes(catalogFor(model), options, (message) => reporter.warn(`${key}: ${message}`));
      products.push(await productOf("columns" in statistic ? reported(statistic, reporter) : statistic, output));
    } catch (error) {
      throw new Error(`${key}: ${messageOf(error)}`, { cause: error });
    }
  }
  return products;
}

/** Warns of the stars that the statistics must do without. */
function reported(catalog: Table, reporter: Reporter): Table {
  const { flag_data: data, flag_model: model } = catalog.columns as Record<string, Int32Array>;
  const count = data.filter((flag, row) => flag !== 0 || model[row] !== 0).length;
  if (count > 0) {
    reporter.warn(
      `${count} of ${data.length} stars have a flag_data or flag_model, and count in no statistic of shapes`,
    );
  }
  return catalog;
}

async function productOf(
  statistic: Table | PsfStatistic,
  { path, figure: options }: StatisticOutput,
): Promise<Product> {
  if (options !== undefined) {
    const figure = await draw(statistic as PsfStatistic, options);
    return { path, write: (path) => figure.save(path) };
  }
  const table = "columns" in statistic ? statistic : columnsOf(statistic as Tabular);
  const format = NEUTRAL_ENDINGS.includes(endingOf(path)) ? "fits" : undefined;
  return { path, write: (path) => writeTable(table, path, { format }) };
}
