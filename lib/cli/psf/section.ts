/** Mappings of a config, with their keys checked and their text turned into values. */
import { quote } from "../../core/mod.ts";
import { isMapping } from "../config/config_document.ts";
import type { Mapping, Tree } from "../config/config_tree.ts";
import { isNull, isNumber, TRUTHS, wrongValue } from "../settings/value_types.ts";
import { suggestion, UsageError } from "../usage_error.ts";

/** Flags are often written so. */
const BIT_PATTERN = /^0(x[\da-f]{1,13}|b[01]{1,52})$/;

/** Keys whose values are names, even if they read as numbers, as does the folder 00123. */
const TEXT_KEY = /^(dir|root|ext|format|str|keys|property_cols|(reject_)?where|\w+_(name|col))$/;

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
export function typed(tree: Tree, isText = false): unknown {
  if (Array.isArray(tree)) return tree.map((item) => typed(item, isText));
  if (typeof tree === "string") return isText ? tree : scalarOf(tree);
  if (tree === null) return null;
  // The first letter of an Eval's variable is its type.
  const holdsText = (key: string): boolean =>
    tree.type === "Eval" ? key.startsWith("s") : key === "items" ? isText : TEXT_KEY.test(key);
  const entries = Object.entries(sectionOf(tree, ""));
  return Object.fromEntries(entries.map(([key, value]) => [key, typed(value, holdsText(key))]));
}

function scalarOf(text: string): number | boolean | string {
  return isNumber(text) || BIT_PATTERN.test(text.toLowerCase()) ? Number(text) : TRUTHS.get(text.toLowerCase()) ?? text;
}
