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
const MOST_TEMPLATES = 200, MOST_DOCUMENTS = 1000;

export class Documents {
  /** The files that have been read. */
  readonly paths = new Set<string>();
  /** The keys at the top that are there to be used from elsewhere. */
  readonly #stores = new Set<string>();
  #templates = 0;

  /** One config, or one for each document after the first, which holds what they share. */
  async read(path: string, overrides: readonly string[]): Promise<Mapping[]> {
    const configs = await this.#merged(path);
    for (const config of configs) {
      this.#templates = 0;
      await this.#expand(config, config, []);
      await applyOverrides(config, overrides);
      await this.#expand(config, config, []);
      this.#checkSections(copyOf(config, path) as Mapping);
    }
    return configs;
  }

  async #merged(path: string): Promise<Mapping[]> {
    const text = await readConfigText(path), [shared, ...others] = await readConfigTrees(path, text);
    if (others.length > MOST_DOCUMENTS) throw new UsageError(`${path} has more than ${MOST_DOCUMENTS} documents`);
    this.paths.add(path);
    for (const block of text.split(/^(?=\w)/m)) if (/[\s[]&\w/.test(block)) this.#stores.add(/^\w*/.exec(block)![0]);
    return others.length === 0 ? [shared] : copyOf(others.map((own) => merged(shared, own)), path) as Mapping[];
  }

  /** `chain` holds the templates that are being filled in. */
  async #expand(tree: Tree, root: Mapping, chain: readonly string[]): Promise<void> {
    if (typeof tree !== "object" || tree === null) return;
    for (const child of Object.values(tree)) await this.#expand(child, root, chain);
    if (Array.isArray(tree) || tree.template === undefined) return;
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
    if (++this.#templates > MOST_TEMPLATES) throw new UsageError(`a config may use ${MOST_TEMPLATES} templates`);
    const [, path, key] = /^(.*?)(?::([\w.]+))?$/s.exec(name)!;
    const source = path === "" ? root : (await this.#merged(path))[0];
    if (path !== "") await this.#expand(source, source, [...chain, name]);
    else this.#stores.add(key?.split(".")[0]);
    const template = copyOf((key === undefined ? source : valueAt(source, key)) ?? null, `the template ${name}`);
    if (!isMapping(template)) throw new UsageError(`the template ${name} names no mapping of keys`);
    await this.#expand(template, root, [...chain, name]);
    return copyOf(template, `the template ${name}`) as Mapping;
  }

  #checkSections(config: Mapping): void {
    const mentioned = new Set([...JSON.stringify(config).matchAll(/(?:@|"key":")(\w+)/g)].map(([, key]) => key));
    for (const key of Object.keys(config).filter((key) => !SECTIONS.includes(key))) {
      const isStore = mentioned.has(key) || (this.#stores.has(key) && closestName(key, SECTIONS) === undefined);
      if (!isStore) throw unknownName("the config", "key", key, SECTIONS);
    }
  }
}

function merged(shared: Tree | undefined, own: Tree): Tree {
  if (!isMapping(shared) || !isMapping(own)) return own;
  return { ...shared, ...Object.fromEntries(Object.keys(own).map((key) => [key, merged(shared[key], own[key])])) };
}
