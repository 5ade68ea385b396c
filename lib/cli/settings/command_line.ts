/** Splits a command line into flags, overrides and arguments. */
import { parseArgs } from "node:util";
import { statOf } from "../check_outputs.ts";
import { UsageError } from "../usage_error.ts";
import { type Entry, entryOf } from "./entry.ts";
import type { Names } from "./names.ts";
import { flagOf } from "./setting.ts";

const OVERRIDE = /^([A-Za-z_][\w.-]*)=(.*)$/s;

export function splitCommandLine(args: string[], names: Names): { entries: Entry[]; positionals: string[] } {
  const { tokens } = parseArgs({ args, options: optionsIn(args, names), strict: false, tokens: true });
  const entries: Entry[] = [], positionals: string[] = [];
  let isLiteral = false;
  for (const token of tokens) {
    if (token.kind === "option") entries.push(flagEntry(token, args[token.index], names));
    else if (token.kind === "option-terminator") isLiteral = true;
    else if (isLiteral || !OVERRIDE.test(token.value)) positionals.push(token.value);
    else entries.push(overrideEntry(token.value, names));
  }
  return { entries, positionals };
}

/** Tells `parseArgs` which flags take a value, under each spelling that the line uses. */
function optionsIn(args: string[], names: Names): Record<string, { type: "string" | "boolean"; short?: string }> {
  const spellings = [...names.settings.map(flagOf), ...args.flatMap((arg) => /^--([^=]+)/.exec(arg)?.[1] ?? [])];
  return Object.fromEntries(spellings.flatMap((spelling) => {
    const { type, short } = names.find(spelling) ?? {};
    return type ? [[spelling, { type: type.placeholder ? "string" : "boolean", ...short && { short } }]] : [];
  }));
}

function flagEntry(
  { name, rawName, value, inlineValue }: { name: string; rawName: string; value?: string; inlineValue?: boolean },
  typed: string,
  names: Names,
): Entry {
  const isLong = rawName.startsWith("--"), negated = name.startsWith("no-") ? names.find(name.slice(3)) : undefined;
  if (negated && !negated.type.placeholder && !inlineValue) return { setting: negated, given: "false", name: rawName };
  const setting = isLong ? names.find(name) : names.settings.find(({ short }) => `-${short}` === rawName);
  const lacksDash = !isLong && typed.length > 2 && names.find(typed.slice(1)) !== undefined;
  if (setting === undefined || lacksDash) throw names.unknownFlag(isLong ? rawName : typed);
  const { placeholder } = setting.type;
  if (placeholder !== undefined && (value === undefined || (!inlineValue && /^--|^-[a-z]$/.test(value)))) {
    throw new UsageError(`${rawName} needs a value: ${placeholder}`);
  }
  // `parseArgs` leaves the sign of `-o=wp.fits` in the value.
  const given = !isLong && inlineValue ? value?.replace(/^=/, "") : value;
  return { setting, given: given ?? "true", name: rawName };
}

function overrideEntry(text: string, names: Names): Entry {
  const [, key, given] = OVERRIDE.exec(text)!, entry = entryOf(key, given, key, names);
  if (entry !== undefined) return entry;
  throw names.unknownKey(key, statOf(text) ? `write ./${text} if it is a file; ` : "");
}
