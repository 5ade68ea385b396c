/** What a command was told, by its configs and then by its command line. */
import type { Terminal } from "../terminal.ts";
import { UsageError } from "../usage_error.ts";
import { splitCommandLine } from "./command_line.ts";
import { configEntries } from "./config_entries.ts";
import { type Entry, latestOf } from "./entry.ts";
import { helpOf } from "./help.ts";
import { Names } from "./names.ts";
import { flagOf, type Group, type Setting, type Syntax } from "./setting.ts";
import { isNull, PATHS, SWITCH } from "./value_types.ts";

/** Options for the library, which checks them. */
export type Options = Record<string, unknown>;

const CONFIG: Setting = {
  key: "config",
  short: "c",
  type: PATHS,
  help: "a YAML or JSON file of these settings; flags and key=value override it",
};

const GENERAL: Group = {
  title: "General",
  settings: [
    CONFIG,
    { key: "quiet", short: "q", type: SWITCH, help: "report only warnings and errors" },
    { key: "help", short: "h", type: SWITCH, help: "print this" },
  ],
};

export class Settings {
  constructor(
    readonly positionals: string[],
    /** The files that the settings name for reading. */
    readonly inputs: string[],
    readonly values: Map<string, unknown>,
    /** The keys that the command line names, and not only a config. */
    readonly typedKeys: Set<string>,
  ) {}

  get<Value>(key: string): Value | undefined {
    return this.values.get(key) as Value | undefined;
  }

  /** The values of a group's settings, nested as their keys are. */
  of({ settings }: Group): Options {
    const options: Options = {};
    for (const { key } of settings.filter(({ key }) => this.values.has(key))) {
      const parts = key.split("."), last = parts.pop()!;
      parts.reduce((parent, part) => (parent[part] ??= {}) as Options, options)[last] = this.values.get(key);
    }
    return options;
  }

  /** Refuses a call that lacks any of these settings of a group. */
  require({ settings }: Group, keys: readonly string[]): void {
    const missing = settings.filter(({ key }) => keys.includes(key) && !this.values.has(key));
    if (missing.length === 0) return;
    const flags = missing.map((setting) => `--${flagOf(setting)} ${setting.type.placeholder}`);
    throw new UsageError(`${flags.join(" and ")} ${flags.length > 1 ? "are" : "is"} missing. --help has an example.`);
  }
}

/** Returns nothing if the call only asks for help, which is then printed. */
export async function readSettings(args: string[], syntax: Syntax, terminal: Terminal): Promise<Settings | undefined> {
  const groups = [...syntax.groups, GENERAL], names = new Names(groups.flatMap(({ settings }) => settings));
  const printHelp = (): undefined => void terminal.print(helpOf({ ...syntax, groups }));
  if (args.includes("--help") || args.includes("-h")) return printHelp();
  const { entries, positionals } = splitCommandLine(args, names), inputs: string[] = [], layers: Entry[][] = [];
  for (const { given, name } of entries.filter(({ setting }) => setting === CONFIG)) {
    for (const path of PATHS.parse(given, name, inputs) as string[]) layers.push(await layerOf(path, names));
  }
  const values = new Map<string, unknown>();
  for (const { setting: { key, type }, given, name } of latestOf([...layers, entries])) {
    if (type.takesNull || !isNull(given)) values.set(key, await type.parse(given, name, inputs));
  }
  const typedKeys = new Set(entries.map(({ setting }) => setting.key));
  return values.get("help") ? printHelp() : new Settings(positionals, inputs, values, typedKeys);
}

async function layerOf(path: string, names: Names): Promise<Entry[]> {
  const entries = await configEntries(path, names);
  if (entries.every(({ setting }) => setting !== CONFIG)) return entries;
  throw new UsageError(`${path}: a config cannot name another; repeat --config instead`);
}
