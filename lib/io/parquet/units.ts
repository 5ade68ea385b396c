/** Parquet has no place for units, so each writer keeps them in its own metadata. */
import { Buffer } from "node:buffer";
import { unitsInYaml } from "../cells/mod.ts";

/** Ours: a JSON object of units by column name. */
export const UNITS_KEY = "units";

type Units = [string, unknown][];

export async function unitsOf(metadata: Map<string, string>): Promise<Map<string, string>> {
  const all = [
    ...await arrowUnits(metadata.get("ARROW:schema") ?? ""),
    ...unitsInYaml(metadata.get("table_meta_yaml") ?? ""),
    ...ownUnits(metadata.get(UNITS_KEY) ?? "{}"),
  ];
  return new Map(all.filter((entry): entry is [string, string] => typeof entry[1] === "string" && entry[1] !== ""));
}

async function arrowUnits(base64: string): Promise<Units> {
  const schema = Buffer.from(base64, "base64");
  return schema.includes("unit") ? (await import("../arrow/mod.ts")).unitsInSchema(schema) : [];
}

function ownUnits(json: string): Units {
  try {
    return Object.entries(JSON.parse(json));
  } catch {
    // Another program may use the same key for a remark.
    return [];
  }
}
