/** What `readCatalog` and `readTable` share: their options, and going through one file or several. */
import { checkKeys, flag, oneOf, quote, wholeNumber } from "../core/mod.ts";
import { FORMAT_CHOICES, FORMAT_OPTIONS, type FormatChoice, openTable } from "./formats.ts";
import { type Source, withInput } from "./input/mod.ts";
import type { RowOptions } from "./rows/mod.ts";
import type { FormatOptions, TableFile } from "./table/mod.ts";

/** Options for reading any table. */
export interface ReadOptions extends FormatOptions, RowOptions {
  /** The file's format. By default its content decides. */
  format?: FormatChoice;
}

/** Checks all options but the value of `columns`. */
export function checkReadOptions(owner: string, options: ReadOptions): void {
  checkKeys(owner, options, ["columns", "select", "firstRow", "lastRow", "everyNth", "format", ...FORMAT_OPTIONS]);
  const { select, group, comment, delimiter, firstRow = 1, lastRow, skipLines = 0 } = options;
  for (const [name, value] of Object.entries({ select, group, comment, delimiter })) {
    if (value === undefined || (typeof value === "string" && value !== "")) continue;
    throw new TypeError(`${name} must be a string that is not empty, but is ${quote(value)}`);
  }
  wholeNumber("firstRow", firstRow, 1);
  if (lastRow !== undefined) wholeNumber("lastRow", lastRow, firstRow);
  wholeNumber("everyNth", options.everyNth ?? 1, 1);
  wholeNumber("skipLines", skipLines, 0);
  if (options.hdu !== undefined) checkNameOrNumber("hdu", options.hdu, 0);
  oneOf("format", options.format, FORMAT_CHOICES);
  oneOf("decimal", options.decimal, [".", ","]);
  flag("header", options.header);
}

export function checkNameOrNumber(name: string, value: unknown, first: number): void {
  if (typeof value === "number") wholeNumber(name, value, first);
  else if (typeof value !== "string" || value === "") {
    throw new TypeError(`${name} must be a name or a number from ${first}, but is ${quote(value)}`);
  }
}

/** Opens each file in turn for `use`, whose errors get the file's name. */
export async function forEachFile(
  owner: string,
  sources: Source | readonly Source[],
  options: ReadOptions,
  use: (file: TableFile) => Promise<void>,
): Promise<void> {
  const list: readonly Source[] = Array.isArray(sources) ? sources : [sources];
  if (list.length === 0) throw new RangeError(`${owner} got an empty list of files`);
  for (const source of list) {
    await withInput(owner, source, async (input) => {
      const file = await openTable(input, options);
      try {
        await use(file);
      } finally {
        await file.close?.();
      }
    }, { startOnly: options.lastRow !== undefined });
  }
}

/** Refuses a file whose columns are not those of the files before it. */
export function checkSameColumns(found: string[], earlier: string[]): void {
  if (earlier.length === 0 || (found.length === earlier.length && found.every((name) => earlier.includes(name)))) {
    return;
  }
  throw new RangeError(`this file gives ${found.join(", ")}, but those before it gave ${earlier.join(", ")}`);
}
