import { quote } from "../../core/mod.ts";
import { type CellType, type Layout, NUMBER_ARRAYS, type TextColumn, type Window } from "./layout.ts";
import { linesOf, Records } from "./records.ts";
import { parseYaml } from "./yaml.ts";

const OTHER_TYPES: Record<string, CellType> = {
  int64: "int64",
  uint64: "uint64",
  bool: "bool",
  float16: "float32",
  float128: "float64",
};

/** The layout that the YAML header of an ECSV file declares. */
export async function ecsvLayout(window: Window): Promise<Layout | undefined> {
  const yaml = headerText(window);
  if (yaml === undefined) return undefined;
  const { datatype, delimiter = " " } = Object(await parseYaml(yaml, "the ECSV header")) as Record<string, unknown>;
  if (!Array.isArray(datatype) || datatype.length === 0) {
    throw new RangeError("the ECSV header lists no columns under datatype");
  }
  if (delimiter !== " " && delimiter !== ",") {
    throw new RangeError(`the ECSV header's delimiter is ${quote(delimiter)}, but must be a space or a comma`);
  }
  const dialect = { delimiter, comment: "#" }, columns = datatype.map(toColumn);
  const headerLine = checkNames(new Records(window, dialect), columns);
  return { dialect, columns, width: columns.length, headerLine, isStandard: true };
}

/** The lines keep their numbers, so that YAML's complaints point to the right one. */
function headerText(window: Window): string | undefined {
  const lines: string[] = [];
  for (const { text } of linesOf(window)) {
    if (lines.length === 0 && !/^#\s*%ECSV\s/.test(text)) return undefined;
    if (!text.startsWith("#") && text.trim() !== "") break;
    lines.push(lines.length === 0 || text.startsWith("##") ? "" : text.replace(/^# ?/, ""));
  }
  return lines.length > 0 ? "\n".repeat(window.firstLine - 1) + lines.join("\n") : undefined;
}

function toColumn(entry: unknown, cell: number): TextColumn {
  const { name, datatype, subtype, unit } = Object(entry) as Record<string, unknown>;
  if (typeof name !== "string" || typeof datatype !== "string") {
    throw new RangeError(`the ECSV header gives column ${cell + 1} no name or no datatype`);
  }
  const element = typeof subtype === "string" ? /^(\w+)\[.*\]$/.exec(subtype)?.[1] : undefined;
  const type = cellType(element ?? datatype), isVector = element !== undefined;
  return { name, cell, type, isTypeOriginal: true, isVector, unit: typeof unit === "string" ? unit : undefined };
}

/** What has no array of its own, such as a complex number, stays text. */
function cellType(name: string): CellType {
  if (Object.hasOwn(NUMBER_ARRAYS, name)) return name as CellType;
  return Object.hasOwn(OTHER_TYPES, name) ? OTHER_TYPES[name] : "string";
}

/** Returns the line of the names. */
function checkNames(records: Records, columns: TextColumn[]): number {
  while (records.next()) {
    if (records.isComment || records.source().trim() === "") continue;
    const names = records.texts();
    if (names.length === columns.length && columns.every(({ name }, i) => name.trim() === names[i])) {
      return records.line;
    }
    throw new RangeError(`line ${records.line} is ${quote(records.source())}, but must repeat the ECSV header's names`);
  }
  throw new RangeError("the ECSV header is not followed by a line of names");
}
