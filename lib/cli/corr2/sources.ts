/** How each file of a config is to be read. */
import { basename } from "node:path";
import { checkReadOptions, type FormatChoice, type ReadCatalogOptions } from "../../io/mod.ts";
import type { TrackedValues } from "../config/tracked_values.ts";
import { messageOf, UsageError } from "../usage_error.ts";
import { hasOrigin, type Origin, originOf } from "./expressions.ts";
import { type Geometry, scaleOf } from "./geometry.ts";
import { ofSide, type Side } from "./values.ts";

export interface Source {
  path: string;
  options: ReadCatalogOptions;
  /** By the catalog's key, and under `select` what drops rows. */
  origins: Record<string, Origin>;
  /** Whether g1 and g2 are distortions. */
  isDistortion: boolean;
}

export interface Wanted extends Geometry {
  isOld: boolean;
  /** For each of the letters K, G and V that is needed, an output that needs it. */
  fields: Map<string, string>;
  needsPatchColumn: boolean;
}

const CATALOG_KEYS: Record<string, string> = { r: "distance", w: "weights", e1: "g1", e2: "g2" };

/** The reader would otherwise find these by their usual names. */
const NO_GUESSES = { z: null, cz: null, distance: null, weights: null, patch: null };

const FORMATS: [type: string, ending: RegExp, format: FormatChoice][] = [
  ["FITS", /\.fit/i, "fits"],
  ["HDF", /\.(hdf\w*|h5)$/i, "hdf5"],
  ["Parquet", /\.(par|parq|parquet)$/i, "parquet"],
  ["ASCII", /\.(txt|dat|csv)$/i, "text"],
];

export function sourcesOf(
  config: TrackedValues,
  paths: string[],
  side: Side,
  wanted: Wanted,
  warn: (message: string) => void,
): Source[] {
  const needs = needsOf(config, side, wanted), origins: Record<string, Origin> = {};
  for (const [quantity, purpose] of needs) {
    const origin = originOf(config, quantity, side);
    if (origin === undefined) throw new UsageError(`${quantity}_col is missing for ${paths[0]}, ${purpose}`);
    const isFlipped = ofSide(config, `flip_${quantity.replace(/^e/, "g")}`, side);
    const factor = wanted.axes.includes(quantity) ? scaleOf(config, quantity, side, wanted, warn) : isFlipped ? -1 : 1;
    // A product is not converted by any unit that the file declares: the config's holds.
    const isBare = factor === 1 && quantity !== "ra" && quantity !== "dec";
    origins[CATALOG_KEYS[quantity] ?? quantity] = isBare
      ? origin
      : { ...origin, expression: `${origin.expression} * ${factor}` };
  }
  const columns = Object.fromEntries(Object.entries(origins).map(([key, { expression }]) => [key, expression]));
  const select = selectionOf(config, side), quantities = [...needs.keys(), "flag", "wpos"];
  const common = { columns: { ...NO_GUESSES, ...columns }, select: select?.expression, ...rowsOf(config, side) };
  return paths.map((path) => {
    const options = checked(path, { ...common, ...formatOf(config, path, side, quantities) });
    return { path, options, origins: { ...origins, ...select && { select } }, isDistortion: needs.has("e1") };
  });
}

/** The quantities to read, and why. */
function needsOf(config: TrackedValues, side: Side, { axes, fields, needsPatchColumn }: Wanted): Map<string, string> {
  const has = (quantity: string): boolean => hasOrigin(config, quantity, side), isDistortion = has("e1") || has("e2");
  if (isDistortion && (has("g1") || has("g2"))) {
    throw new UsageError("give g1_col and g2_col, or e1_col and e2_col, but not both");
  }
  const components: Record<string, string[]> = {
    K: ["k"],
    V: ["v1", "v2"],
    G: isDistortion ? ["e1", "e2"] : ["g1", "g2"],
  };
  const needs = new Map(axes.map((axis) => [axis, "whose positions need it"]));
  if (has("w")) needs.set("w", "");
  for (const [letter, output] of fields) {
    for (const name of components[letter]) needs.set(name, `and ${output} needs it`);
  }
  return needsPatchColumn ? needs.set("patch", "but every catalog needs patches") : needs;
}

/** Rows without weight go too, so that they may hold anything. */
function selectionOf(config: TrackedValues, side: Side): Origin | undefined {
  const tests = ["w", "wpos"].flatMap((quantity) => originOf(config, quantity, side) ?? [])
    .map(({ key, expression }) => ({ key, expression: `${expression} != 0` }));
  const flag = originOf(config, "flag", side);
  if (flag !== undefined) {
    const mask = ofSide(config, "ignore_flag", side) ?? `~(${ofSide(config, "ok_flag", side) ?? 0})`;
    tests.unshift({ key: flag.key, expression: `(${flag.expression} & ${mask}) == 0` });
  }
  if (tests.length === 0) return undefined;
  return {
    key: tests.map(({ key }) => key).join(" or "),
    expression: tests.map(({ expression }) => expression).join(" && "),
  };
}

function rowsOf(config: TrackedValues, side: Side): ReadCatalogOptions {
  const [firstRow = 1, last = -1, everyNth] = ["first_row", "last_row", "every_nth"].map((key) =>
    ofSide<number>(config, key, side)
  );
  if (last > 0 && last < firstRow) throw new UsageError(`last_row is ${last}, which is before first_row ${firstRow}`);
  return { firstRow, lastRow: last > 0 ? last : undefined, everyNth };
}

/** Without `file_type` the content decides, and the name only says which keys apply. */
function formatOf(config: TrackedValues, path: string, side: Side, quantities: string[]): ReadCatalogOptions {
  const type = ofSide<string>(config, "file_type", side);
  const [, , likely] = FORMATS.find(([name, ending]) => type ? name === type : ending.test(basename(path))) ?? [];
  const format = type ? likely : undefined;
  if (likely === "parquet") return { format };
  if (likely === "fits") return { format, hdu: extensionOf(config, side, quantities) };
  if (likely === "hdf5") return { format, group: extensionOf(config, side, quantities)?.toString() };
  const text = {
    delimiter: ofSide<string>(config, "delimiter", side),
    comment: ofSide<string>(config, "comment_marker", side),
  };
  return { format, ...text, hdu: likely ? undefined : extensionOf(config, side, quantities) };
}

function extensionOf(config: TrackedValues, side: Side, quantities: string[]): string | number | undefined {
  const used = quantities.filter((quantity) => hasOrigin(config, quantity, side));
  const [first, ...others] = used.map((quantity) =>
    ofSide<string | number>(config, `${quantity}_ext`, side) ?? ofSide<string | number>(config, "ext", side)
  );
  const odd = others.findIndex((other) => (other ?? 1) !== (first ?? 1));
  if (odd < 0) return first ?? others.find((other) => other !== undefined);
  throw new UsageError(`${used[odd + 1]}_ext differs from ${used[0]}_ext, but all columns must be in one extension`);
}

function checked(path: string, options: ReadCatalogOptions): ReadCatalogOptions {
  try {
    checkReadOptions("corr2", options);
    return options;
  } catch (error) {
    throw new UsageError(`${path}: ${messageOf(error)}`);
  }
}
