import { linearBins, logBins, presentable } from "../../core/mod.ts";
import { type Header, headersOf, unescapeCardText } from "../fits/mod.ts";
import { withInput } from "../input/mod.ts";
import { readTable } from "../read_table.ts";
import {
  CATALOG_ORDER,
  CATALOG_TEXTS,
  type CatalogSelection,
  COLUMNS,
  type ShearProduct,
  TABLE_COUNT,
  TABLE_NAME,
  TEXTS,
} from "./product.ts";

type Columns = Pick<ShearProduct, typeof COLUMNS[number][1]>;

/** The definition of the product leaves the spelling of THUNIT open. */
const ANGLE_SPELLINGS = Object.entries({
  arcsec: /^arc ?sec(ond)?s?$/i,
  arcmin: /^arc ?min(ute)?s?$/i,
  deg: /^deg(ree)?s?$/i,
  rad: /^rad(ian)?s?$/i,
});

/** Tables of other names are passed over. */
export async function decodeProduct(bytes: Uint8Array): Promise<ShearProduct> {
  const [primary, ...others] = await withInput("readShearProduct", bytes, (input) => Array.fromAsync(headersOf(input)));
  const tables = others.filter((header) => header.text("EXTNAME")?.toUpperCase() === TABLE_NAME);
  checkNoneLost(primary, tables.length);
  if (tables.length === 0) throw new RangeError(`this is no product of cosmic shear: it has no table ${TABLE_NAME}`);
  const bins = rowsInEach(tables), binType = binTypeOf(primary), unit = textOf(primary, "THUNIT");
  const edges = (binType === "log" ? logBins : linearBins)(primary.number("THMIN"), primary.number("THMAX"), bins);
  const columns = await columnsOf(bytes, tables, bins);
  return presentable<ShearProduct>({
    kind: "shearProduct",
    edges,
    binType,
    sepUnits: ANGLE_SPELLINGS.find(([, pattern]) => pattern.test(unit))?.[0] ?? unit,
    coordinates: textOf(primary, "COORDSYS").toLowerCase(),
    openAngle: primary.number("OATH"),
    ...textsOf(primary, TEXTS),
    catalogs: catalogsOf(primary),
    binPairs: binPairsOf(tables),
    shape: [tables.length, bins],
    ...columns,
    options: {},
    warnings: doubtsAbout(edges, columns),
  });
}

function checkNoneLost(primary: Header, found: number): void {
  const written = primary.count(TABLE_COUNT, found);
  if (found >= written) return;
  throw new RangeError(`the file is truncated: it has ${found} of the ${written} tables that ${TABLE_COUNT} announces`);
}

function textOf(header: Header, keyword: string): string {
  const text = header.text(keyword);
  if (text === undefined) throw header.invalid(keyword, "text");
  return unescapeCardText(text);
}

function textsOf<Key extends string>(
  header: Header,
  keywords: readonly (readonly [string, Key, string?])[],
  suffix = "",
): Record<Key, string> {
  return Object.fromEntries(keywords.map(([name, key]) => [key, textOf(header, name + suffix)])) as Record<Key, string>;
}

function binTypeOf(primary: Header): ShearProduct["binType"] {
  const scale = textOf(primary, "BINSCALE");
  if (!/^(log|lin)/i.test(scale)) throw primary.invalid("BINSCALE", "LOG or LINEAR");
  return /^log/i.test(scale) ? "log" : "linear";
}

function catalogsOf(primary: Header): CatalogSelection[] {
  const catalogs = [];
  for (let number = 1; primary.text(CATALOG_ORDER + number) !== undefined; number++) {
    catalogs.push({ ...textsOf(primary, CATALOG_TEXTS, `${number}`), order: primary.count(CATALOG_ORDER + number) });
  }
  return catalogs;
}

function rowsInEach(tables: Header[]): number {
  const rows = tables[0].count("NAXIS2"), odd = tables.find((header) => header.count("NAXIS2") !== rows);
  if (odd !== undefined) throw odd.invalid("NAXIS2", `${rows}, as in the first table`);
  return rows;
}

function binPairsOf(tables: Header[]): ShearProduct["binPairs"] {
  const pairs = tables.map((header): [number, number] => [header.count("BIN_ID1"), header.count("BIN_ID2")]);
  const repeated = [...Map.groupBy(pairs, String).values()].find((same) => same.length > 1);
  if (repeated === undefined) return pairs;
  throw new RangeError(`there are several tables for the redshift bins ${repeated[0].join(" and ")}`);
}

async function columnsOf(bytes: Uint8Array, tables: Header[], bins: number): Promise<Columns> {
  const parts: number[][] = COLUMNS.map(() => []);
  for (const { index } of tables) {
    const { names, columns } = await readTable(bytes, { hdu: index });
    COLUMNS.forEach(([name], column) => {
      const values = columns[names.find((own) => own.toUpperCase() === name) ?? name];
      if (!ArrayBuffer.isView(values)) throw new RangeError(`HDU ${index} has no column ${name} of numbers`);
      for (let row = 0; row < bins; row++) parts[column].push(Number(values[row]));
    });
  }
  return Object.fromEntries(COLUMNS.map(([, key], column) => [key, Float64Array.from(parts[column])])) as Columns;
}

/** The file has no edges, so a writer that left rows out would get wrong ones. */
function doubtsAbout(edges: Float64Array, { meanr, npairs }: Columns): string[] {
  const bins = edges.length - 1;
  const strays = meanr.filter((theta, i) =>
    npairs[i] > 0 && !(theta >= edges[i % bins] && theta <= edges[i % bins + 1])
  );
  if (strays.length === 0) return [];
  return [`THETA lies outside its bin in ${strays.length} rows, so the edges that THMIN and THMAX imply may be wrong`];
}
