import { quote, type Table } from "../core/mod.ts";
import type { Source } from "./input/mod.ts";
import {
  checkNameOrNumber,
  checkReadOptions,
  checkSameColumns,
  forEachFile,
  type ReadOptions,
} from "./read_options.ts";
import { ColumnBuilder, expectedRows, keptRows, UsedColumns } from "./rows/mod.ts";
import type { ColumnHeading } from "./table/mod.ts";

/** Options of {@linkcode readTable}. */
export interface ReadTableOptions extends ReadOptions {
  /** The columns to read, each by its name or its number from 1. By default, all. */
  columns?: readonly (string | number)[];
}

/**
 * Reads a table in any supported format, or several one after another, with each column in its own type. A column
 * without a name is called `col3`, by its number, and so is the second of two with one name.
 *
 * @example
 * ```ts
 * import { readTable, writeTable } from "@twopoint/twopoint";
 *
 * const path = await Deno.makeTempFile({ suffix: ".fits" });
 * await writeTable({ ID: [11n, 12n, 13n], FLUX: [0.5, 7, 2], FLAGS: [0, 4, 0] }, path);
 *
 * const { columns, rowCount } = await readTable(path, { columns: ["ID", "FLUX"], select: "FLAGS == 0" });
 * rowCount; // 2
 * columns.FLUX; // 0.5, 2
 * await Deno.remove(path);
 * ```
 */
export async function readTable(source: Source | readonly Source[], options: ReadTableOptions = {}): Promise<Table> {
  checkReadOptions("readTable", options);
  checkChoices(options.columns);
  const found = new Map<string, { heading: ColumnHeading; builder: ColumnBuilder }>();
  let rowCount = 0;
  await forEachFile("readTable", source, options, async (file) => {
    const columns = new UsedColumns(file.headings), names = distinctNames(file.headings);
    const indices = [...new Set(options.columns?.map((choice) => indexOf(columns, names, choice)) ?? names.keys())];
    checkSameColumns(indices.map((index) => names[index]), [...found.keys()]);
    const targets = indices.map((index) => {
      const heading = file.headings[index],
        entry = found.get(names[index]) ?? { heading, builder: new ColumnBuilder() };
      checkSameKind(heading, entry.heading);
      found.set(names[index], entry);
      entry.builder.expect(expectedRows(file, options));
      return { place: columns.use(index), builder: entry.builder };
    });
    for await (const { batch, rows } of keptRows(file, columns, options)) {
      for (const { place, builder } of targets) builder.append(batch.columns[place], rows);
      rowCount += rows?.length ?? batch.rowCount;
    }
  });
  return {
    names: [...found.keys()],
    columns: Object.fromEntries([...found].map(([name, { builder }]) => [name, builder.finish()])),
    units: Object.fromEntries([...found].flatMap(([name, { heading }]) => heading.unit ? [[name, heading.unit]] : [])),
    rowCount,
  };
}

function checkChoices(choices: unknown): void {
  if (choices === undefined) return;
  if (!Array.isArray(choices)) {
    throw new TypeError(`columns must be an array of names or numbers, but is ${quote(choices)}`);
  }
  choices.forEach((choice, i) => checkNameOrNumber(`columns[${i}]`, choice, 1));
}

function distinctNames(headings: ColumnHeading[]): string[] {
  const given = new Set(headings.map(({ name }) => name)), taken = new Set([""]);
  return headings.map(({ name }, index) => {
    if (taken.has(name)) { for (name = `col${index + 1}`; given.has(name);) name += "_"; }
    taken.add(name);
    return name;
  });
}

function indexOf(columns: UsedColumns, names: string[], choice: string | number): number {
  const index = columns.indexOf(choice) ?? names.indexOf(choice as string);
  if (index >= 0) return index;
  throw new RangeError(columns.missing(String(choice)));
}

function checkSameKind(heading: ColumnHeading, earlier: ColumnHeading): void {
  const describe = ({ type, unit }: ColumnHeading): string => unit ? `${type} in ${quote(unit)}` : type;
  if (describe(heading) === describe(earlier)) return;
  throw new RangeError(
    `column ${quote(heading.name)} is ${describe(heading)} here, but ${describe(earlier)} in the files before`,
  );
}
