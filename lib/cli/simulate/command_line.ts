/** The command's own flags. Any `key=value` is left for the config. */
import { quote, wholeNumber } from "../../core/mod.ts";
import { coreCount } from "../../engine/mod.ts";
import { splitCommandLine } from "../settings/command_line.ts";
import { Names } from "../settings/names.ts";
import { SWITCH, WHOLE } from "../settings/value_types.ts";
import { blamingTheCall, UsageError } from "../usage_error.ts";

export interface Call {
  path: string;
  overrides: string[];
  overwrite: boolean;
  quiet: boolean;
  threads: number;
}

const FLAGS = new Names([
  { key: "overwrite", type: SWITCH },
  { key: "quiet", short: "q", type: SWITCH },
  { key: "threads", short: "j", type: WHOLE },
]);

const MOST_THREADS = 1024;

export async function readCall(args: string[]): Promise<Call> {
  const isOverride = (arg: string): boolean => /^[A-Za-z_][\w.-]*\s*=/.test(arg);
  const { entries, positionals: [path, extra] } = splitCommandLine(args.filter((arg) => !isOverride(arg)), FLAGS);
  if (path === undefined) throw new UsageError("simulate needs a config. twopoint simulate --help has an example");
  if (extra !== undefined) {
    throw new UsageError(`${quote(extra)} is not key=value. Put quotes around a value with blanks`);
  }
  const flags = Object.fromEntries(
    entries.map(({ setting, given, name }) => [setting.key, setting.type.parse(given, name, [])]),
  );
  const threads = await blamingTheCall(() => wholeNumber("--threads", flags.threads ?? coreCount(), 1, MOST_THREADS));
  return {
    path,
    overrides: args.filter(isOverride),
    overwrite: flags.overwrite === true,
    quiet: flags.quiet === true,
    threads,
  };
}
