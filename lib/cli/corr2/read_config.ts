/** From a config in any of corr2's formats, and the command line after it, to values. */
import { quote } from "../../core/mod.ts";
import { readConfigText } from "../config/config_text.ts";
import { TrackedValues } from "../config/tracked_values.ts";
import { splitCommandLine } from "../settings/command_line.ts";
import { configEntries } from "../settings/config_entries.ts";
import { type Entry, entryOf, latestOf } from "../settings/entry.ts";
import { Names } from "../settings/names.ts";
import { itemsOf } from "../settings/value_types.ts";
import { UsageError } from "../usage_error.ts";
import { KEYS } from "./keys.ts";
import { type Corr2Type, isNone } from "./values.ts";

export interface Config {
  values: TrackedValues;
  /** The config, and then those that it includes. */
  paths: string[];
  /** Whether it has lines of `key = value`, and not YAML or JSON. */
  isParams: boolean;
}

type Warn = (message: string) => void;

const NAMES = new Names(KEYS);
const MOST_FILES = 20;

export async function readConfig(args: string[], warn: Warn): Promise<Config> {
  const { entries: typed, positionals: [path, extra] } = splitCommandLine(args, NAMES);
  if (path === undefined) throw new UsageError("corr2 needs a config. twopoint corr2 --help has an example");
  if (extra !== undefined) {
    throw new UsageError(`${quote(extra)} is not key=value. Put quotes around a list, as in file_name="a.dat b.dat"`);
  }
  const paths: string[] = [], { entries, isParams } = await entriesIn(path, paths, warn);
  const values = new Map<string, unknown>();
  for (const { setting: { key, type }, given, name } of latestOf([entries, typed.map(withList)])) {
    if (!isNone(given)) values.set(key, type.parse(given, name, []));
  }
  return { values: new TrackedValues(values), paths, isParams };
}

async function entriesIn(path: string, paths: string[], warn: Warn): Promise<{ entries: Entry[]; isParams: boolean }> {
  if (paths.push(path) > MOST_FILES) {
    throw new UsageError(`${paths[0]} includes more than ${MOST_FILES} files. Does ${path} include itself?`);
  }
  const text = await readConfigText(path), lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const first = lines.find((line) => line !== "" && !line.startsWith("#")) ?? "";
  if (!/^(\+|\w+\s*=)/.test(first)) return { entries: await configEntries(path, NAMES, text), isParams: false };
  const entries: Entry[] = [], seen = new Set<string>();
  for (const [index, line] of lines.entries()) {
    if (line.startsWith("+")) entries.push(...(await entriesIn(line.slice(1).trim(), paths, warn)).entries);
    else if (line !== "" && !line.startsWith("#")) {
      const entry = lineEntry(line, `${path}, line ${index + 1}: `), { key } = entry.setting;
      if (seen.has(key)) warn(`${path} sets ${key} more than once, and the last holds`);
      seen.add(key);
      entries.push(entry);
    }
  }
  return { entries: [...latestOf([entries])], isParams: true };
}

function lineEntry(line: string, origin: string): Entry {
  const [, key, rest] = /^(\w+)\s*=\s*(.*)$/s.exec(line) ?? [];
  if (key === undefined) throw new UsageError(`${origin}${quote(line)} is not key = value`);
  const [, , quoted] = /^(["'])((?:(?!\1).)*)\1\s*(#.*)?$/s.exec(rest) ?? [];
  const value = quoted ?? (key === "comment_marker" && rest === "#" ? rest : rest.split("#")[0].trim());
  const entry = entryOf(key, value, origin + key, NAMES);
  if (entry === undefined) throw NAMES.unknownKey(key, origin);
  return withList(entry);
}

/** Outside YAML, a list is `a b` or `[a, b]`. An expression may start with a round bracket. */
function withList(entry: Entry): Entry {
  const { splits } = entry.setting.type as Corr2Type, text = String(entry.given).trim();
  if (splits === undefined) return entry;
  if (!(splits ? /^[[({].*[\])}]$/s : /^\[.*\]$/s).test(text)) {
    return splits && /\s/.test(text) ? { ...entry, given: text.split(/\s+/) } : entry;
  }
  return { ...entry, given: itemsOf(text.slice(1, -1)).map((item) => String(item).replace(/^(["'])(.*)\1$/s, "$2")) };
}
