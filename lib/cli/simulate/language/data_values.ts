/** Values from the catalogs and dictionaries of `input`. */
import { isAbsolute, join } from "node:path";
import { quote, type Table } from "../../../core/mod.ts";
import { type ReadOptions, readTable } from "../../../io/mod.ts";
import { type Mapping, readConfigTrees, valueAt } from "../../config/config_tree.ts";
import { messageOf } from "../../usage_error.ts";
import { converted, type Kind, KIND_NAMES, type Value } from "./kinds.ts";
import type { Place } from "./place.ts";
import { indexOf } from "./sequences.ts";
import type { ValueTypes } from "./value_type.ts";

export const DATA_TYPES: ValueTypes = {
  Catalog: { kinds: ["float", "int", "bool", "str"], keys: ["col", "index", "num"], value: fromCatalog },
  Dict: { kinds: ["float", "int", "bool", "str", "angle"], keys: ["key", "num"], value: fromDictionary },
};

/** The entries of one kind in `input`, which may be a list. They are read once for each file. */
export function inputsOf(place: Place, name: string): Place[] {
  const input = place.section("input").at(name).when(place.moment.enclosing("file_num"));
  return Array.isArray(input.tree) ? input.items() : input.exists ? [input] : [];
}

/** The entry that a value picks by its `num`. */
export function inputFor(place: Place, name: string): Place {
  const inputs = inputsOf(place, name);
  if (inputs.length === 0) throw place.error(`it needs input.${name}`);
  const input = inputs[place.bounded("int", "num", 0, inputs.length - 1) ?? 0];
  place.job.usedInputs.add(input.path);
  return input;
}

export function pathIn(folder: string | undefined, name: string): string {
  return folder === undefined || isAbsolute(name) ? name : join(folder, name);
}

export function catalogOf(input: Place): { path: string; table: Table } {
  input.job.usedInputs.add(input.path);
  return input.moment.once(`catalog ${input.path}`, () => {
    const path = pathIn(input.find("str", "dir"), input.get("str", "file_name")), hdu = input.find("any", "hdu");
    input.choice("file_type", { ascii: true, fits: true });
    const table = tableAt(input, path, { comment: input.find("str", "comments"), hdu: hdu as number | string });
    if (table.rowCount === 0) throw new Error(`${path} has no rows`);
    return { path, table };
  });
}

export function tableAt(place: Place, path: string, options: ReadOptions): Table {
  return place.job.files.get(path, `table ${JSON.stringify(options)}`, async () => {
    const table = await readTable(path, options);
    // Where every column is text, nothing shows that the first line is a heading, and to GalSim it never is.
    const isAllText = table.names.every((name) => typeof table.columns[name][0] === "string");
    return isAllText && !/\.(fits?|csv|ecsv|parquet)(\.gz)?$/i.test(path)
      ? readTable(path, { ...options, header: false })
      : table;
  });
}

function fromCatalog(place: Place, kind: Kind): Value {
  const { path, table: { names, columns, rowCount } } = catalogOf(inputFor(place, "catalog"));
  const column = place.get("str", "col"), row = indexOf(place, rowCount);
  const name = /^\d+$/.test(column)
    ? names[Number(column)]
    : names.find((name) => name === column) ?? names.find((name) => name.toLowerCase() === column.toLowerCase());
  if (name === undefined) {
    throw new Error(`${place.path}: ${path} has no column ${column}. Its columns, from 0, are ${names.join(", ")}`);
  }
  const cell = columns[name][row];
  return checked(
    place,
    typeof cell === "bigint" ? String(cell) : cell,
    kind,
    `column ${column} of row ${row} of ${path}`,
  );
}

function fromDictionary(place: Place, kind: Kind): Value {
  const input = inputFor(place, "dict"), key = place.get("str", "key");
  const path = pathIn(input.find("str", "dir"), input.get("str", "file_name"));
  if (input.choice("file_type", { yaml: false, json: false, pickle: true }) ?? /\.p\w*$/i.test(path)) {
    throw input.error("pickled dictionaries are not supported. Save it as YAML or JSON");
  }
  const dictionary = place.job.files.get(path, "dict", () => readDictionary(path));
  return checked(place, valueAt(dictionary, key, input.find("str", "key_split")), kind, `${key} of ${path}`);
}

async function readDictionary(path: string): Promise<Mapping> {
  const documents = await readConfigTrees(path).catch((error) => Promise.reject(new Error(messageOf(error))));
  if (documents.length > 1) throw new Error(`${path} has ${documents.length} documents, but a dictionary is one`);
  return documents[0];
}

function checked(place: Place, found: unknown, kind: Kind, origin: string): Value {
  place.job.dataReads++;
  const value = found === undefined || typeof found === "object" ? undefined : converted(found as Value, kind);
  const losesDigits = typeof found === "string" && /^-?\d+$/.test(found) && !Number.isSafeInteger(Number(found));
  if (losesDigits && kind === "any") return found;
  if (value !== undefined && !(losesDigits && kind === "int")) return value;
  throw new Error(
    `${place.path}: ${origin} must be ${KIND_NAMES[kind]}, but is ${found === undefined ? "missing" : quote(found)}`,
  );
}
