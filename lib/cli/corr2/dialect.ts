/** Whether a config is meant for today's corr2 or the old one, whose defaults and columns differ. */
import type { TrackedValues } from "../config/tracked_values.ts";
import type { Setting } from "../settings/setting.ts";
import { UsageError } from "../usage_error.ts";
import { MODERN, OLD } from "./keys.ts";
import type { Config } from "./read_config.ts";

export interface Dialect {
  isOld: boolean;
  /** Completes "the config is old, since". */
  reason: string;
  /** Whether the other would have fitted as well. */
  isGuess?: boolean;
}

const HOW_TO_CHOOSE = "Choose with --dialect old or --dialect modern";

/** The outputs say most, since old configs may borrow modern keys, and need `rand_file_name` for their counts. */
export function dialectOf({ values, isParams, paths: [path] }: Config): Dialect {
  const chosen = values.get<string>("dialect");
  if (chosen !== undefined) return { isOld: chosen === "old", reason: "--dialect says so" };
  const given = (settings: Setting[]): string[] => settings.map(({ key }) => key).filter((key) => values.has(key));
  const [old, modern] = [given(OLD), given(MODERN)];
  const [oldOutput, modernOutput] = [old, modern].map((keys) => keys.find((key) => /^.._file_name$/.test(key)));
  if (oldOutput && modernOutput) {
    throw new UsageError(`${oldOutput} is of the old corr2, but ${modernOutput} is of today's. ${HOW_TO_CHOOSE}`);
  }
  const witness = oldOutput ?? modernOutput ?? old[0] ?? modern[0];
  if (witness !== undefined) return { isOld: old.includes(witness), reason: `it has ${witness}` };
  if (!isParams) return { isOld: false, reason: "it is YAML or JSON" };
  if (values.has("ra_col") && !values.has("sep_units")) return { isOld: true, reason: "it has no sep_units" };
  const difference = differenceIn(values);
  if (difference === undefined) return { isOld: false, reason: "its keys fit both", isGuess: true };
  throw new UsageError(`${path} fits the old corr2 and today's, which differ in ${difference}. ${HOW_TO_CHOOSE}`);
}

function differenceIn(values: TrackedValues): string | undefined {
  if ((values.peek<string[]>("file_name")?.length ?? 0) > 1 && !values.has("file_name2")) {
    return "how the files of a list are paired";
  }
  if (values.has("x_col") && values.has("x_units") !== values.has("sep_units")) return "their default units";
  return values.has("bin_size") && !values.has("nbins") ? "how bin_size makes bins" : undefined;
}
