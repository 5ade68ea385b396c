/** Configs of free form: trees in YAML or JSON, whose places are named by dotted keys such as `gal.items.0.flux`. */
import { quote } from "../../core/mod.ts";
import { parseYaml, parseYamlDocuments } from "../../io/mod.ts";
import { blamingTheCall, UsageError } from "../usage_error.ts";
import { isMapping } from "./config_document.ts";
import { readConfigText } from "./config_text.ts";

/** Every scalar is text, and one that is left empty is null. */
export type Tree = string | null | Tree[] | Mapping;

/** It has no prototype, so any key is safe to look up. */
export interface Mapping {
  [key: string]: Tree;
}

const MOST_VALUES = 200_000, MOST_LEVELS = 50;

/** The documents of a file, at least one. No two places share a value, so they may be changed and walked in full. */
export async function readConfigTrees(path: string): Promise<Mapping[]> {
  const text = await readConfigText(path), documents = await blamingTheCall(() => parseYamlDocuments(text, path));
  const trees = copyOf(documents.filter((document) => document !== null), path) as Tree[];
  const stray = trees.find((tree) => !isMapping(tree));
  if (stray !== undefined) throw new UsageError(`${path} must hold lines of "key: value", but holds ${quote(stray)}`);
  return trees.length > 0 ? trees as Mapping[] : [Object.create(null)];
}

/** Applies arguments of the form `key=value` in order. A value in brackets, braces or quotes is read as YAML. */
export async function applyOverrides(config: Mapping, overrides: readonly string[]): Promise<void> {
  for (const override of overrides) {
    const [, key, text] = /^([^=\s]+)\s*=\s*(.*)$/s.exec(override) ?? [];
    if (key === undefined) throw new UsageError(`${quote(override)} is not key=value`);
    const value = /^[[{"']/.test(text) ? await blamingTheCall(() => parseYaml(text, `the value of ${key}`)) : text;
    setAt(config, key, copyOf(value === "" ? null : value, key));
  }
}

/** A copy with its aliases written out, which is refused if that makes it too large or too deep. */
export function copyOf(document: unknown, title: string): Tree {
  let values = 0;
  const copy = (value: unknown, level: number): Tree => {
    if (++values > MOST_VALUES) throw new UsageError(`${title} has more than ${MOST_VALUES} values, aliases included`);
    if (level > MOST_LEVELS) throw new UsageError(`${title} is nested more than ${MOST_LEVELS} levels deep`);
    if (Array.isArray(value)) return value.map((item) => copy(item, level + 1));
    if (!isMapping(value)) return value as string | null;
    const mapping: Mapping = Object.create(null);
    for (const [key, item] of Object.entries(value)) mapping[key] = copy(item, level + 1);
    return mapping;
  };
  return copy(document, 0);
}

/** What is at a dotted key, if anything. Lists count from 0, or back from -1. */
export function valueAt(tree: Tree, key: string, separator = "."): Tree | undefined {
  return key.split(separator).reduce<Tree | undefined>(childOf, tree);
}

/** Puts a value at a dotted key. Missing mappings are made, and a list may grow by one item. */
export function setAt(config: Mapping, key: string, value: Tree): void {
  const steps = key.split(".");
  if (steps.length > MOST_LEVELS || steps.includes("")) throw new UsageError(`${quote(key)} is not a key`);
  let parent: Tree = config;
  for (const [level, step] of steps.entries()) {
    const child: Tree = level === steps.length - 1 ? value : childOf(parent, step) ?? Object.create(null);
    const owner = `${key} cannot be set, since ${steps.slice(0, level).join(".")}`;
    if (isMapping(parent)) parent[step] = child;
    else if (!Array.isArray(parent)) throw new UsageError(`${owner} is the single value ${quote(parent)}`);
    else if (indexIn(parent, step) <= parent.length) parent[indexIn(parent, step)] = child;
    else throw new UsageError(`${owner} is a list of ${parent.length}, counted from 0`);
    parent = child;
  }
}

function childOf(parent: Tree | undefined, step: string): Tree | undefined {
  if (Array.isArray(parent)) return parent[indexIn(parent, step)];
  return isMapping(parent) ? parent[step] : undefined;
}

/** NaN for anything but an index. */
function indexIn(list: Tree[], step: string): number {
  const index = /^-?\d+$/.test(step) ? Number(step) : NaN;
  return index < -list.length ? NaN : index < 0 ? index + list.length : index;
}
