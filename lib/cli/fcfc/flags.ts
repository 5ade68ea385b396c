/** FCFC's command line. `parseArgs` does not serve: a value may start with a minus, or be left out after `--wp`. */
import { quote } from "../../core/mod.ts";
import { suggestion, UsageError } from "../usage_error.ts";
import { type Key, KEYS } from "./keys.ts";
import { type Entry, parseFlagValue } from "./syntax.ts";

const OWN_FLAGS = {
  conf: "-c --conf",
  threads: "--threads",
  help: "-h --help",
  template: "-t --template",
  version: "-V --version",
};

type Own = keyof typeof OWN_FLAGS;

export interface Flags extends Partial<Record<Own, string>> {
  entries: Entry[];
}

/** Flags that stand for T when they have no value. */
const SWITCHES: (Key | Own)[] = ["PROJECTED_CF", "VERBOSE", "COORD_CONVERT", "help", "template", "version"];

const FLAG = /^(-[a-z]|--[a-z][^=]*)(?:=([^]*))?$/i;

const MEANINGS = new Map(
  [...Object.entries(OWN_FLAGS), ...[...KEYS].map(([key, [flags]]) => [key, flags])]
    .flatMap(([name, flags]) => flags.split(" ").map((flag) => [flag, name as Key | Own] as const)),
);

export function parseFlags(args: readonly string[]): Flags {
  const flags: Flags = { entries: [] }, seen = new Set<string>();
  for (let i = 0; i < args.length; i++) {
    const [, flag, attached] = FLAG.exec(args[i]) ?? [], name = meaningOf(flag, args[i]);
    const isFollowed = i + 1 < args.length && !FLAG.test(args[i + 1]);
    const value = (attached ?? (isFollowed ? args[++i] : "")) || (SWITCHES.includes(name) ? "T" : "");
    if (value === "") throw new UsageError(`${flag} needs a value`);
    if (seen.has(name)) throw new UsageError(`${flag} is given twice`);
    seen.add(name);
    if (name in OWN_FLAGS) flags[name as Own] = value;
    else flags.entries.push(parseFlagValue(name as Key, value, flag));
  }
  return flags;
}

function meaningOf(flag: string | undefined, argument: string): Key | Own {
  if (flag === undefined) {
    throw new UsageError(
      `${quote(argument)} follows no flag. A config follows -c, and a list is one argument, as in '[0, 2]'`,
    );
  }
  const name = MEANINGS.get(flag), long = [...MEANINGS.keys()].filter((known) => known.startsWith("--"));
  if (name !== undefined) return name;
  throw new UsageError(
    `fcfc has no flag ${quote(flag)}. ${suggestion(flag, long, "twopoint fcfc --help lists them.")}`,
  );
}
