import { quote } from "../../core/mod.ts";
import type { ColumnHeading } from "./table_file.ts";

const MOST_LISTED = 100;

/** A column as error messages call it: by its name, or else by its number from 1. */
export function columnLabel(headings: ColumnHeading[], index: number): string {
  const { name } = headings[index];
  const isDistinct = name !== "" && headings.filter((heading) => heading.name === name).length === 1;
  if (isDistinct) return `column ${quote(name)}`;
  return name === "" ? `column ${index + 1}` : `column ${index + 1} (${quote(name)})`;
}

/** A sentence that tells a user which columns there are to choose from. */
export function listColumns(headings: ColumnHeading[]): string {
  if (headings.every(({ name }) => name === "")) return `The file has ${headings.length} columns without names.`;
  const names = headings.slice(0, MOST_LISTED).map(({ name }) => quote(name)).join(", ");
  const more = headings.length > MOST_LISTED ? ` and ${headings.length - MOST_LISTED} more` : "";
  return `The file's columns are ${names}${more}.`;
}
