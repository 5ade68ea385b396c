/** From a file and the command line to whole configs, with no template left in them. */
import { closestName, quote } from "../../../core/mod.ts";
import { isMapping } from "../../config/config_document.ts";
import { readConfigText } from "../../config/config_text.ts";
import {
  applyOverrides,
  copyOf,
  type Mapping,
  readConfigTrees,
  setAt,
  type Tree,
  valueAt,
} from "../../config/config_tree.ts";
import { UsageError } from "../../usage_error.ts";
import { unknownName } from "./refusals.ts";

const SECTIONS = ["gal", "psf", "stamp", "image", "input", "output", "eval_variables"];
const MOST_TEMPLATES = 2000, MOST_TEMPLATE_TEXT = 2 ** 20, MOST_DOCUMENTS = 1000;

export class Documents {
  /** The files that have been read. */
  readonly paths = new Set<string>();
  /** The keys at the top that hold anchors, and those that serve as templates. */
  readonly #anchors = new Set<string>();
  readonly #models = new Set<string>();
  readonly #spent = { templates: 0, text: 0 };

  /** One config, or one for each document after the first, which holds what they share. */
  async read(path: string, overrides: readonly string[]): Promise<Mapping[]> {
    const configs = await this.#merged(path);
    for (const config of configs) {
      await this.#expand(config, config, []);
      await applyOverrides(config, overrides);
      await this.#expand(config, config, []);
      this.#checkSections(copyOf(config, path) as Mapping, overrides);
    }
    return configs;
  }

  async #merged(path: string): Promise<Mapping[]> {
    const text = await readConfigText(path), [shared, ...others] = await readConfigTrees(path, text);
    if (others.length > MOST_DOCUMENTS) throw new UsageError(`${path} has more than ${MOST_DOCUMENTS} documents`);
    this.paths.add(path);
    for (const block of text.split(/^(?=\w)/m)) if (/[\s[]&\w/.test(block)) this.#anchors.add(/^\w*/.exec(block)![0]);
    return others.length === 0 ? [shared] : copyOf(others.map((own) => merged(shared, own)), path) as Mapping[];
  }

  /** `chain` holds the templates that are being filled in. */
  async #expand(tree: Tree, root: Mapping, chain: readonly string[]): Promise<void> {
    if (typeof tree !== "object" || tree === null) return;
    if (!Array.isArray(tree)) await this.#fill(tree, root, chain);
    for (const child of Object.values(tree)) await this.#expand(child, root, chain);
  }

  /** Puts a mapping's template in its place, with the mapping's other keys as changes to that. */
  async #fill(tree: Mapping, root: Mapping, chain: readonly string[]): Promise<void> {
    if (tree.template === undefined) return;
    const { template: name, ...changes } = tree, template = await this.#template(name, root, chain);
    for (const key of Object.keys(tree)) delete tree[key];
    Object.assign(tree, template);
    for (const [key, value] of Object.entries(changes)) setAt(tree, key, value);
  }

  async #template(name: Tree, root: Mapping, chain: readonly string[]): Promise<Mapping> {
    if (typeof name !== "string") {
      throw new UsageError(`template must be FILE, FILE:KEY or :KEY, but is ${quote(name)}`);
    }
    if (chain.includes(name)) throw new UsageError(`the templates are circular: ${[...chain, name].join(" -> ")}`);
    if (++this.#spent.templates > MOST_TEMPLATES || this.#spent.text > MOST_TEMPLATE_TEXT) {
      throw new UsageError(`the templates are too large: there may be ${MOST_TEMPLATES} uses, and 1 MiB in all`);
    }
    const [, path, key] = /^(.*?)(?::([\w.]+))?$/s.exec(name)!;
    const source = path === "" ? root : (await this.#merged(path))[0];
    if (path === "") this.#models.add(key?.split(".")[0]);
    else if (key !== undefined && valueAt(source, key) === undefined) await this.#fill(source, root, [...chain, name]);
    const template = copyOf((key === undefined ? source : valueAt(source, key)) ?? null, `the template ${name}`);
    if (!isMapping(template)) throw new UsageError(`the template ${name} names no mapping of keys`);
    this.#spent.text += JSON.stringify(template).length;
    await this.#expand(template, root, [...chain, name]);
    return copyOf(template, `the template ${name}`) as Mapping;
  }

  #checkSections(config: Mapping, overrides: readonly string[]): void {
    const mentioned = new Set([...JSON.stringify(config).matchAll(/(?:@|"key":")(\w+)/g)].map(([, key]) => key));
    for (const key of Object.keys(config).filter((key) => !SECTIONS.includes(key))) {
      if (mentioned.has(key)) continue;
      const isStore = this.#models.has(key) || (this.#anchors.has(key) && closestName(key, SECTIONS) === undefined);
      if (!isStore) throw unknownName("the config", "key", key, SECTIONS);
      if (overrides.some((override) => override.split(/[.=\s]/)[0] === key)) {
        throw new UsageError(`${key} is copied before the command line is read. Set the keys that use it`);
      }
    }
  }
}

function merged(shared: Tree | undefined, own: Tree): Tree {
  if (!isMapping(shared) || !isMapping(own)) return own;
  return { ...shared, ...Object.fromEntries(Object.keys(own).map((key) => [key, merged(shared[key], own[key])])) };
}
