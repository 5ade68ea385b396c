/** Mappings of a config, with their keys checked and their text turned into values. */
import { quote } from "../../core/mod.ts";
import { isMapping } from "../config/config_document.ts";
import type { Mapping, Tree } from "../config/config_tree.ts";
import { isNull, isNumber, TRUTHS, wrongValue } from "../settings/value_types.ts";
import { suggestion, UsageError } from "../usage_error.ts";

/** Flags are often written so. */
const BIT_PATTERN = /^0(x[\da-f]{1,13}|b[01]{1,52})$/;

export function isNothing(tree: Tree): boolean {
  return isNull(tree) || tree === "None";
}

/** The mapping at `name`, without the keys that are set to nothing. Given `known`, any other key is refused. */
export function sectionOf(tree: Tree | undefined, name: string, known?: readonly string[]): Mapping {
  if (tree === undefined) throw new UsageError(`${name} is missing`);
  if (!isMapping(tree)) throw wrongValue(name, 'lines of "key: value"', tree);
  const entries = Object.entries(tree).filter(([, value]) => !isNothing(value));
  const [stray] = entries.find(([key]) => known?.includes(key) === false) ?? [];
  if (stray === undefined) return Object.assign(Object.create(null), Object.fromEntries(entries));
  throw new UsageError(
    `${name} has no key ${quote(stray)}. ${suggestion(stray, known!, `Its keys are ${known!.join(", ")}.`)}`,
  );
}

/** With numbers and booleans where Piff's YAML has them, for the library to check. */
export function typed(tree: Tree): unknown {
  if (Array.isArray(tree)) return tree.map(typed);
  if (typeof tree === "string") {
    return isNumber(tree) || BIT_PATTERN.test(tree.toLowerCase())
      ? Number(tree)
      : TRUTHS.get(tree.toLowerCase()) ?? tree;
  }
  return tree && Object.fromEntries(Object.entries(sectionOf(tree, "")).map(([key, value]) => [key, typed(value)]));
}
