/** The measured stars of a table with the HSM catalog's columns. */
import { type ArrowTable, CatalogReader, closestName, isList, type Numbers, Pacer, quote } from "../../core/mod.ts";
import type { Table } from "../../core/mod.ts";
import { degreesPerUnit } from "../../io/mod.ts";
import type { ByShape, Compared } from "../../plot/mod.ts";

/**
 * Columns `u` and `v` in arcsec, and `T`, `g1` and `g2` with the endings `_data` and `_model`. A row whose `flag_data`
 * or `flag_model` is not 0 is left out.
 */
export type ShapeTable = Table | ArrowTable | object;

export interface Shapes extends ByShape<Compared<Float64Array>> {
  u: Float64Array;
  v: Float64Array;
  /** Another column's values for the same stars, if the table has it. */
  column(name: string): Numbers | undefined;
}

const LABEL = "the table of shapes";
const REQUIRED = ["u", "v", "T_data", "g1_data", "g2_data", "T_model", "g1_model", "g2_model"];
const FLAGS = ["flag_data", "flag_model"];
const ADVICE = ". Mark a star that was not measured in flag_data or flag_model";

export function readShapes(table: ShapeTable): Shapes {
  const columns = isTable(table) ? table.columns : table, whole = new CatalogReader(LABEL, columns, new Pacer());
  for (const name of REQUIRED) requireColumn(whole, name);
  if (isTable(table)) checkUnits(table);
  const rows = measuredRows(whole), reader = new CatalogReader(LABEL, columns, new Pacer(), undefined, rows);
  const read = (name: string): Float64Array => {
    const column = reader.columnSync(name);
    if (name[0] === "T") reader.checkRange(name, column, [Number.MIN_VALUE, Infinity], `must be above 0${ADVICE}`);
    if (name[0] === "g") reader.checkRange(name, column, [-1, 1], `must be from -1 to 1${ADVICE}`);
    return column.values as Float64Array;
  };
  const compared = (shape: string): Compared<Float64Array> => {
    const data = read(`${shape}_data`), model = read(`${shape}_model`);
    return { data, model, residual: data.map((value, row) => value - model[row]) };
  };
  const column = (name: string): Numbers | undefined => reader.has(name) ? read(name) : undefined;
  return { u: read("u"), v: read("v"), ...byShape(compared), column };
}

export function byShape<Value>(make: (shape: keyof ByShape<Value>) => Value): ByShape<Value> {
  return { T: make("T"), g1: make("g1"), g2: make("g2") };
}

export function bySide<Value>(make: (side: keyof Compared<Value>) => Value): Compared<Value> {
  return { data: make("data"), model: make("model"), residual: make("residual") };
}

function isTable(table: unknown): table is Table {
  const { names, columns } = (table ?? {}) as Table;
  return Array.isArray(names) && typeof columns === "object" && !isList(columns);
}

/** Positions in degrees would put every pair in the wrong bin. */
function checkUnits({ units }: Table): void {
  const arcsecIn = (name: string): number => 3600 * degreesPerUnit(`Column ${name} of ${LABEL}`, units[name]);
  const other = ["u", "v"].find((name) => units?.[name] && Math.abs(arcsecIn(name) - 1) > 1e-9);
  if (other) throw new RangeError(`Column ${other} of ${LABEL} must be in arcsec, but is in ${quote(units[other])}`);
}

function requireColumn(reader: CatalogReader, name: string): void {
  if (reader.has(name)) return reader.expectLengthOf(name);
  const guess = closestName(name, reader.names.filter((other) => !REQUIRED.includes(other) && name.length > 1));
  const advice = guess === undefined ? `It needs ${REQUIRED.join(", ")}` : `Rename ${quote(guess)} if that is it`;
  throw new TypeError(`There is no column ${name} in ${LABEL}. ${advice}`);
}

/** Flags are found in any case, since a table in which they were overlooked would give wrong numbers. */
function measuredRows(reader: CatalogReader): Uint32Array {
  const flags = reader.names.filter((name) => FLAGS.includes(name.toLowerCase()) && reader.has(name))
    .map((name) => reader.columnSync(name).values);
  const { length } = reader.given("u") as ArrayLike<number>;
  return Uint32Array.from({ length }, (_, row) => row).filter((row) => flags.every((flag) => flag[row] === 0));
}
