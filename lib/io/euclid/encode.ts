import { type Card, encodeTables, escapeCardText, type Extension } from "../fits/mod.ts";
import type { Chunks } from "../table/mod.ts";
import { toTable } from "../to_table.ts";
import { CATALOG_ORDER, CATALOG_TEXTS, COLUMNS, type ShearProduct, TABLE_COUNT, TABLE_NAME, TEXTS } from "./product.ts";

/** The product as a FITS file, with any `appendix` after its own tables. */
export function encodeProduct(product: ShearProduct, appendix: Extension[] = []): Chunks {
  const tables = product.binPairs.map((_, pair) => extensionOf(product, pair));
  return encodeTables([...tables, ...appendix], [...primaryCards(product), ...catalogCards(product)]);
}

function primaryCards(product: ShearProduct): Card[] {
  const { edges, openAngle, sepUnits, binType, coordinates } = product;
  return [
    ["THMIN", { real: edges[0] }, "first edge of the bins"],
    ["THMAX", { real: edges.at(-1)! }, "last edge of the bins"],
    ["OATH", { real: openAngle }, "largest open angle of the approximation"],
    ["THUNIT", escapeCardText(sepUnits), "unit of THMIN, THMAX and THETA"],
    ["BINSCALE", binType.toUpperCase(), "spacing of the bins"],
    ["COORDSYS", escapeCardText(coordinates.toUpperCase()), "geometry of the separations"],
    ...TEXTS.map(([keyword, key, comment]): Card => [keyword, escapeCardText(product[key]), comment]),
    [TABLE_COUNT, product.binPairs.length, "number of pairs of redshift bins"],
  ];
}

function catalogCards({ catalogs }: ShearProduct): Card[] {
  return catalogs.flatMap((catalog, index): Card[] => [
    ...CATALOG_TEXTS.map(([keyword, key]): Card => [keyword + (index + 1), escapeCardText(catalog[key])]),
    [CATALOG_ORDER + (index + 1), catalog.order],
  ]);
}

function extensionOf(product: ShearProduct, pair: number): Extension {
  const bins = product.shape[1], [first, second] = product.binPairs[pair];
  const columns = COLUMNS.map(([name, key]) => [name, product[key].subarray(pair * bins, (pair + 1) * bins)]);
  return {
    name: TABLE_NAME,
    table: toTable(Object.fromEntries(columns), { THETA: product.sepUnits }),
    cards: [
      ["EXTVER", pair + 1, "tells the tables of one name apart"],
      ["BIN_ID1", first, "redshift bin of the first catalog"],
      ["BIN_ID2", second, "redshift bin of the second catalog"],
    ],
  };
}
