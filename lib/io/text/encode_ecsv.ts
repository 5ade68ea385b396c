import { type ColumnValues, quote, type ScalarValues, type Table } from "../../core/mod.ts";
import { packedElement } from "../cells/mod.ts";
import { type Chunks, type EncodeOptions, typeOf, unicodeEscape } from "../table/mod.ts";
import { type CellWriter, encodeLines, inQuotes, joinCells, quoteIfNeeded, scalarWriter } from "./encode_rows.ts";
import type { CellType } from "./layout.ts";

const JSON_WORDS: Record<string, string> = {
  nan: "NaN",
  inf: "Infinity",
  "-inf": "-Infinity",
  True: "true",
  False: "false",
};

/** A table as astropy's ECSV, with its types and units. */
export function encodeEcsv(
  { names, columns, units, rowCount }: Table,
  { precision, comments = [] }: EncodeOptions,
): Chunks {
  const odd = names.find((name) => /^\s|\s$|^$|[\r\n]/.test(name));
  if (odd !== undefined) throw new RangeError(`ECSV cannot hold a column called ${quote(odd)}; rename it`);
  const yaml = [
    "%ECSV 1.0",
    "---",
    "datatype:",
    ...names.map((name) => declare(name, columns[name], Object.hasOwn(units, name) ? units[name] : "")),
    ...(comments.length > 0 ? [`meta: {comments: [${comments.map(yamlString).join(", ")}]}`] : []),
    "schema: astropy-2.0",
  ];
  const header = [...yaml.map((line) => `# ${line}`), names.map(quoteIfNeeded).join(" ")];
  return encodeLines(header, rowCount, joinCells(names.map((name) => writerFor(columns[name], precision)), " "));
}

function declare(name: string, values: ColumnValues, unit: string): string {
  const type = typeOf(values) === "vector"
    ? `string, subtype: '${subtypeOf(values as ScalarValues[])}'`
    : cellType(values);
  return `- {name: ${yamlString(name)}, ${unit ? `unit: ${yamlString(unit)}, ` : ""}datatype: ${type}}`;
}

function subtypeOf(cells: ScalarValues[]): string {
  const filled = cells.filter((cell) => cell.length > 0), types = new Set(filled.map(cellType));
  const type = (["uint64", "int64", "float64"] as const).find((wide) => types.has(wide)) ??
    cellType(filled[0] ?? cells[0]);
  const isFixed = filled.length > 0 && cells.every((cell) => cell.length === cells[0].length);
  return `${type === "string" ? "str" : type}[${isFixed ? cells[0].length : "null"}]`;
}

function cellType(values: ColumnValues): CellType {
  const packed = packedElement(values);
  if (packed) return packed;
  const type = typeOf(values);
  if (type !== "number") return type === "boolean" ? "bool" : "string";
  return (values as (bigint | null)[]).some((value) => value !== null && value >= 2n ** 63n) ? "uint64" : "int64";
}

function writerFor(values: ColumnValues, precision?: number): CellWriter {
  if (typeOf(values) !== "vector") return scalarWriter(values, { text: quoteIfNeeded, gap: '""', precision });
  return (row) => {
    const cell = values[row] as ScalarValues;
    const write = scalarWriter(cell, { text: (text) => JSON.stringify(text), gap: "null", precision });
    const json = `[${
      Array.from({ length: cell.length }, (_, i) => write(i)).map((word) => JSON_WORDS[word] ?? word).join(",")
    }]`;
    return json.includes('"') ? inQuotes(json) : json;
  };
}

/** A JSON string is YAML, once the characters that YAML takes for controls or line breaks are escaped. */
function yamlString(text: string): string {
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, unicodeEscape);
}
