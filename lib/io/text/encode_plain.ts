/** CSV and blank-separated text, which hold no types, and no unit but a position's in its name. */
import { quote, type Table } from "../../core/mod.ts";
import { SKY_NAMES } from "../catalog/catalog_keys.ts";
import { type Chunks, type EncodeOptions, typeOf } from "../table/mod.ts";
import { guardFormula, isMissing, isValue } from "./cells.ts";
import { encodeLines, joinCells, quoteIfNeeded, scalarWriter } from "./encode_rows.ts";
import { splitUnit } from "./header_line.ts";

const LINE_BREAK = /\r\n|\r|\n/;

/** A table as CSV, in which no text is a formula to a spreadsheet. */
export function encodeCsv(table: Table, { precision }: EncodeOptions): Chunks {
  checkColumns(table, "CSV");
  const { names, columns, rowCount } = table, text = (text: string): string => quoteIfNeeded(guardFormula(text));

  const cells = joinCells(names.map((name) => scalarWriter(columns[name], { text, gap: "", precision })), ",");
  return encodeLines([headerNames(table).map(text).join(",")], rowCount, (row) => {
    const line = cells(row);
    // A row of gaps alone would pass for a blank line.
    return line.length < names.length ? `""${line}` : line;
  });
}

/** A table with blanks between its columns, and their names in the last comment. */
export function encodeText(table: Table, { precision, comments = [] }: EncodeOptions): Chunks {
  checkColumns(table, "plain text");
  const { names, columns, rowCount } = table;
  const odd = names.find((name) => isValue(name) || isMissing(name) || LINE_BREAK.test(name));
  if (odd !== undefined) {
    throw new RangeError(`plain text cannot hold a column called ${quote(odd)}; rename it, or write ECSV`);
  }
  const header = [
    ...comments.flatMap((comment) => comment.split(LINE_BREAK)),
    headerNames(table).map(quoteIfNeeded).join(" "),
  ];
  const writers = names.map((name) => scalarWriter(columns[name], { text: oneLineOf(name), gap: "nan", precision }));
  return encodeLines(header.map((line) => `# ${line}`), rowCount, joinCells(writers, " "));
}

/** An RA or Dec that is not in degrees keeps its unit in its name, or it would read back as degrees. */
function headerNames({ names, units }: Table): string[] {
  return names.map((name) => {
    const isAngle = [...SKY_NAMES.ra, ...SKY_NAMES.dec].includes(name.toLowerCase());
    const unit = isAngle ? units[name]?.replace(/^hourangle$/, "h") : undefined;
    return unit && !/^deg/i.test(unit) && splitUnit(`${name} [${unit}]`).unit ? `${name} [${unit}]` : name;
  });
}

function oneLineOf(name: string): (text: string, row: number) => string {
  return (text, row) => {
    if (!LINE_BREAK.test(text)) return quoteIfNeeded(/^'|,/.test(text) ? guardFormula(text) : text);
    throw new RangeError(
      `column ${quote(name)} has a line break at row ${row}, which plain text cannot hold; write CSV or ECSV`,
    );
  };
}

function checkColumns({ names, columns }: Table, format: string): void {
  const vector = names.find((name) => typeOf(columns[name]) === "vector");
  if (vector === undefined) return;
  throw new RangeError(`column ${quote(vector)} is a vector, which ${format} cannot hold; write ECSV, FITS or Arrow`);
}
