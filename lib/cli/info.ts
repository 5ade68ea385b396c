/** `twopoint info`. */
import { isList, presentable, type Result } from "../core/mod.ts";
import {
  type ColumnSurvey,
  holdsResult,
  load,
  type ReadCatalogOptions,
  readCatalogTelling,
  surveyTable,
} from "../io/mod.ts";
import { READING, spellOrigins, withOverrides } from "./job/catalogs.ts";
import { spell } from "./print_table.ts";
import type { Syntax } from "./settings/setting.ts";
import { readSettings } from "./settings/settings.ts";
import { printable, type Terminal } from "./terminal.ts";
import { messageOf, UsageError } from "./usage_error.ts";

const DIGITS = 7;
const LONGEST_LIST = 6;

const SYNTAX: Syntax = {
  usage: "info FILE...",
  about: "Describes a saved result, or a table: its columns, their ranges, and what a catalog would take from it.",
  groups: [READING],
  examples: ["info DATA.fits"],
};

export async function run(args: string[], terminal: Terminal): Promise<void> {
  const settings = await readSettings(args, SYNTAX, terminal);
  if (settings === undefined) return;
  if (settings.positionals.length === 0) throw new UsageError("the file is missing. --help has an example.");
  for (const file of settings.positionals) {
    const lines = await holdsResult(file)
      ? describeResult(await load(file))
      : await describeTable(file, settings.of(READING));
    terminal.print(printable(`${file}: ${lines.join("\n  ")}\n`));
  }
}

function describeResult(result: Result): string[] {
  const options = Object.entries(result.options).map(([name, value]) => `${name} = ${spellOption(value)}`);
  return [`a result of ${Deno.inspect(presentable(result))}`, `options: ${options.join(", ")}`];
}

function spellOption(value: unknown): string {
  if (isList(value)) {
    const ends = value.length > LONGEST_LIST ? [value[0], "...", value[value.length - 1]] : Array.from(value);
    return `[${ends.map(spellOption).join(", ")}]`;
  }
  if (typeof value !== "object" || value === null) return typeof value === "number" ? spell(value, DIGITS) : `${value}`;
  return `{ ${Object.entries(value).map(([key, item]) => `${key}: ${spellOption(item)}`).join(", ")} }`;
}

async function describeTable(file: string, options: ReadCatalogOptions): Promise<string[]> {
  const { columns: _, ...reading } = options, { columns, rowCount } = await surveyTable(file, reading);
  const rows = [["", "name", "type", "unit", "min", "max", "missing"], ...columns.map(cellsOf)];
  const widths = rows[0].map((_, column) => rows.reduce((width, cells) => Math.max(width, cells[column].length), 0));
  return [
    `a table of ${rowCount} rows and ${columns.length} columns`,
    ...rows.map((cells) => cells.map((cell, column) => cell.padEnd(widths[column])).join("  ").trimEnd()),
    await describeCatalog(file, options),
  ];
}

function cellsOf({ name, type, storedAs, unit = "", range }: ColumnSurvey, index: number): string[] {
  const ends = range && range.min <= range.max ? [range.min, range.max] : ["", ""];
  const [min, max] = ends.map((end) => typeof end === "number" ? spell(end, DIGITS) : `${end}`);
  const kind = type === "number" ? storedAs ?? type : type;
  return [`${index + 1}`, name.replaceAll("\n", " "), kind, unit, min, max, `${range?.gaps ?? ""}`];
}

/** The choice of columns needs only the header. */
async function describeCatalog(file: string, options: ReadCatalogOptions): Promise<string> {
  let choice = "";
  try {
    const noRows = { ...options, select: "false", firstRow: 1, lastRow: 1 };
    await readCatalogTelling(file, noRows, ({ origins }) => choice = spellOrigins(origins));
    return `as a catalog: ${choice}`;
  } catch (error) {
    return `not a catalog as it stands: ${withOverrides(messageOf(error).replace(`${file}: `, ""))}`;
  }
}
