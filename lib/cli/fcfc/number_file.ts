import { readExpressions, type Storage } from "../../io/mod.ts";
import { messageOf, UsageError } from "../usage_error.ts";
import type { Key } from "./keys.ts";

/** The first two columns of the text file that a key names. What is wrong with it counts as a wrong config. */
export async function readTwoColumns(key: Key, path: string): Promise<Float64Array[]> {
  const values = ["$1", "$2"].map((source) => ({ option: source, source }));
  const advice = "Each line needs two numbers with blanks between them, or else # at its start";
  const storage: Storage = { format: "text", formatter: "%lf %lf", comment: "#", advice };
  try {
    return (await readExpressions(path, storage, { values }, null)).columns;
  } catch (error) {
    throw new UsageError(`${key} ${messageOf(error)}`);
  }
}
