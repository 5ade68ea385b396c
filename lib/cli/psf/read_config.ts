/** From the command line to the fields of a config. */
import { quote } from "../../core/mod.ts";
import { applyOverrides, type Mapping, readConfigTrees, valueAt } from "../config/config_tree.ts";
import { splitCommandLine } from "../settings/command_line.ts";
import { Names } from "../settings/names.ts";
import { SWITCH, WHOLE } from "../settings/value_types.ts";
import { UsageError } from "../usage_error.ts";
import { isNothing, sectionOf } from "./section.ts";

export interface Config {
  path: string;
  fields: Mapping;
  overwrite: boolean;
  isQuiet: boolean;
}

const FLAGS = new Names([{ key: "overwrite", type: SWITCH }, { key: "quiet", type: SWITCH, short: "q" }]);
const FIELDS = ["input", "select", "psf", "output", "verbose"];
const UNSUPPORTED = { modules: "it loads Python code", hyper: "it is for Piff's meanify" };

export async function readConfig(args: string[]): Promise<Config> {
  const isOverride = (arg: string): boolean => /^\w[\w.-]*=/.test(arg);
  const { entries, positionals: [path, extra] } = splitCommandLine(args.filter((arg) => !isOverride(arg)), FLAGS);
  if (path === undefined) throw new UsageError("psf needs a config. twopoint psf --help has an example");
  if (extra !== undefined) throw new UsageError(`${quote(extra)} is not key=value`);
  const isSet = (key: string): boolean => {
    const entry = entries.findLast(({ setting }) => setting.key === key);
    return entry !== undefined && SWITCH.parse(entry.given, entry.name, []) === true;
  };
  const fields = await fieldsOf(path, args.filter(isOverride));
  const isSilent = WHOLE.parse(fields.verbose ?? "1", "verbose", []) === 0;
  return { path, fields, overwrite: isSet("overwrite"), isQuiet: isSet("quiet") || isSilent };
}

async function fieldsOf(path: string, overrides: string[]): Promise<Mapping> {
  const [tree, another] = await readConfigTrees(path);
  if (another !== undefined) throw new UsageError(`${path} must hold one config, but has several between lines of ---`);
  for (const override of overrides) {
    const key = override.split("=")[0], isNew = valueAt(tree, key) === undefined;
    await applyOverrides(tree, [override]);
    // A misspelt key would leave the intended one in force.
    if (isNew && isNothing(valueAt(tree, key) ?? null)) {
      throw new UsageError(`${override} takes nothing back, since ${path} has no ${key}`);
    }
  }
  for (const [key, reason] of Object.entries(UNSUPPORTED)) {
    if (key in sectionOf(tree, path)) {
      throw new UsageError(`${key} is not supported, since ${reason}. Give ${key}=None`);
    }
  }
  return sectionOf(tree, path, FIELDS);
}
