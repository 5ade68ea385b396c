import { quote } from "../../core/mod.ts";
import type { CellType, Layout, Window } from "./layout.ts";
import { linesOf } from "./records.ts";

/** A type may be cut short to its first letters, and the first that fits is meant. */
const TYPES: [string, CellType][] = [
  ["double", "float64"],
  ["float", "float64"],
  ["real", "float64"],
  ["integer", "int32"],
  ["long", "int64"],
  ["char", "string"],
  ["date", "string"],
];

/** The layout of an IPAC table: lines of names, types, units and gaps between bars, over rows without bars. */
export function ipacLayout(window: Window): Layout | undefined {
  const header: string[] = [];
  let headerLine = 0;
  for (const { number, text } of linesOf(window)) {
    if (text.startsWith("\\") || text.trim() === "") continue;
    if (!text.startsWith("|")) break;
    if (header.push(text.trimEnd()) > 4) return undefined;
    headerLine = number;
  }
  if (header.length === 0 || !header.every((line) => line.length > 2 && line.endsWith("|"))) return undefined;
  const [names, types = [], units = [], gaps = []] = header.map((line) => line.slice(1, -1).split("|"));
  // A short table drawn with bars has rows where the types would be.
  if (types.length > 0 && !types.some(typeOf)) return undefined;
  const columns = names.map((padded, cell) => {
    const name = unpad(padded), declared = unpad(types[cell] ?? ""), type = typeOf(declared);
    if (type === undefined && types.length > 0) {
      throw new RangeError(
        `the IPAC header gives column ${quote(name)} the unknown type ${quote(declared)}`,
      );
    }
    return { name, cell, type, unit: unpad(units[cell] ?? "") || undefined, gap: gaps[cell]?.trim() };
  });
  const bars = [...header[0].matchAll(/\|/g)].map(({ index }) => index);
  return {
    dialect: { delimiter: " ", comment: "\\", bars },
    columns,
    width: names.length,
    headerLine,
    isStandard: true,
  };
}

function typeOf(cell: string): CellType | undefined {
  const word = unpad(cell).toLowerCase();
  return word === "" ? undefined : TYPES.find(([name]) => name.startsWith(word))?.[1];
}

/** Older tables fill their header with dashes. */
function unpad(cell: string): string {
  return /[^\s-](.*[^\s-])?/.exec(cell)?.[0] ?? "";
}
