/** The files of a config's catalogs, and which of them are correlated with which. */
import { readConfigText } from "../config/config_text.ts";
import type { TrackedValues } from "../config/tracked_values.ts";
import { eachOnce } from "../job/catalogs.ts";
import { UsageError } from "../usage_error.ts";

/** The files of the first side, and of any second. */
export type Sides = string[][];

export interface DataFiles {
  data: Sides;
  /** In one list of the old corr2: only the pairs within each file, or only those between two. Otherwise all count. */
  only?: "within" | "between";
  /** Whether `file_name` named both sides. */
  isSplit?: boolean;
}

/** The lists that are read are added to `inputs`. */
export async function dataFilesOf(config: TrackedValues, isOld: boolean, inputs: string[]): Promise<DataFiles> {
  const [first, second] = [await filesOf(config, "file_*", inputs), await filesOf(config, "file_*2", inputs)];
  if (first === undefined) throw new UsageError("file_name is missing");
  const misplaced = ["do_auto_corr", "do_cross_corr"].find((key) => !isOld && config.has(key));
  if (misplaced) throw new UsageError(`${misplaced} is of the old corr2. Today's joins the files of a list`);
  if (second !== undefined) return { data: [eachOnce("file_name", first), eachOnce("file_name2", second)] };
  if (!isOld || first.length === 1) return { data: [eachOnce("file_name", first)] };
  const within = config.get("do_auto_corr") ?? false, between = config.get("do_cross_corr") ?? true;
  if (!within && !between) throw new UsageError("do_auto_corr and do_cross_corr are both false, which leaves no pairs");
  if (!within && first.length === 2) return { data: first.map((file) => [file]), isSplit: true };
  return { data: [eachOnce("file_name", first)], only: within && between ? undefined : within ? "within" : "between" };
}

/** Those of the first side, and with `needsBoth` those of any second. */
export async function randomFilesOf(
  config: TrackedValues,
  { data, only, isSplit }: DataFiles,
  needsBoth: boolean,
  inputs: string[],
): Promise<Sides> {
  const first = await filesOf(config, "rand_file_*", inputs);
  if (first === undefined) return [];
  if (isSplit && first.length === 2 && !config.has("rand_file_name2")) {
    return first.slice(0, needsBoth ? 2 : 1).map((file) => [file]);
  }
  if (only && first.length !== data[0].length) {
    throw new UsageError(`rand_file_name must have a file for each of the ${data[0].length} in file_name`);
  }
  if (!only) eachOnce("rand_file_name", first);
  if (!needsBoth || data.length === 1) return [first];
  const second = await filesOf(config, "rand_file_*2", inputs);
  if (second === undefined) throw new UsageError("rand_file_name2 is missing, which counts of two catalogs need");
  return [first, eachOnce("rand_file_name2", second)];
}

async function filesOf(config: TrackedValues, pattern: string, inputs: string[]): Promise<string[] | undefined> {
  const [nameKey, listKey] = ["name", "list"].map((word) => pattern.replace("*", word));
  const names = config.get<string[]>(nameKey), list = config.get<string>(listKey);
  if (list === undefined) return names;
  if (names !== undefined) throw new UsageError(`give ${nameKey} or ${listKey}, but not both`);
  inputs.push(list);
  const files = (await readConfigText(list)).split(/[\r\n]/).map((line) => line.trim()).filter((line) =>
    /^[^#]/.test(line)
  );
  if (files.length === 0) throw new UsageError(`${listKey} ${list} names no file`);
  return files;
}
