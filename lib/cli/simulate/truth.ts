/** The catalog of `output.truth`: a row for each object that is drawn. */
import type { ColumnValues, Table } from "../../core/mod.ts";
import { type Moment, Place, referenced, type Value } from "./language/mod.ts";

export type Row = Map<string, number | bigint | boolean | string>;

export function truthRow(moment: Moment): Row {
  const columns = Place.root(moment).at("output").at("truth").at("columns"), row: Row = new Map();
  for (const name of columns.keys()) addCells(row, name, cellAt(columns.at(name)));
  return row;
}

/** Bare text is a key. Whole numbers stay whole where that is the key's kind. */
function cellAt(column: Place): Value | bigint {
  const { tree } = column, key = typeof tree === "string" ? /^@?([a-z_][\w.]*)$/i.exec(tree)?.[1] : undefined;
  if (key === undefined || /^(true|false)$/i.test(key)) return column.read("any");
  const value = referenced(column, key);
  if (value === undefined) throw column.error(`${key} is None`);
  const isWhole = column.job.kinds.get(key) === "int" || /^(\w+_num(_in_file)?|(image|stamp)_[xy]size)$/.test(key);
  return isWhole && Number.isInteger(value) ? BigInt(value as number) : value;
}

/** A shear, an angle or a position has a column for each part, such as `shear.g1`. */
function addCells(row: Row, name: string, value: Value | bigint): void {
  if (typeof value !== "object") row.set(name, value);
  else for (const [part, inner] of Object.entries(value)) addCells(row, `${name}.${part}`, inner);
}

export function truthTable(rows: readonly Row[], columns: Place): Table {
  const names = rows.length > 0 ? [...rows[0].keys()] : columns.keys();
  const columnOf = (name: string): ColumnValues => {
    const cells = rows.map((row) => row.get(name)), types = new Set(cells.map((cell) => typeof cell));
    if (types.has("undefined")) throw columns.error(`${name} is not of one kind for all objects`);
    if (types.has("string")) return cells.map(String);
    if (types.size === 1 && types.has("bigint")) return BigInt64Array.from(cells as bigint[]);
    return types.size === 1 && types.has("boolean") ? cells as boolean[] : Float64Array.from(cells, Number);
  };
  return {
    names,
    columns: Object.fromEntries(names.map((name) => [name, columnOf(name)])),
    units: {},
    rowCount: rows.length,
  };
}
