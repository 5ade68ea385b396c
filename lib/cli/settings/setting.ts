/** How a command declares what it can be told. */

/** What was typed: text, or from a config also a list, a mapping or null. */
export type Given = unknown;

export interface ValueType {
  /** What stands for the value in the help. A switch has none. */
  placeholder?: string;
  /** Whether a flag that is repeated adds to a list. Otherwise the last one holds. */
  repeats?: boolean;
  /** Whether null is a value. Otherwise it takes back what was set before. */
  takesNull?: boolean;
  /** `name` is what errors call the setting. The paths of the files that it names are added to `inputs`. */
  parse(given: Given, name: string, inputs: string[]): unknown;
}

export interface Setting {
  /** Its place in a config, with dots between the levels. Where the library has the option, this is its name. */
  key: string;
  type: ValueType;
  /** Without it, the help leaves the setting out. */
  help?: string;
  /** By default, the key in kebab case. */
  flag?: string;
  short?: string;
  /** Further names. */
  aliases?: readonly string[];
  /** The key of a wider setting, which takes this one's place if a later config or the command line has it. */
  narrows?: string;
}

/** Settings that are listed and used together. */
export interface Group {
  title: string;
  settings: readonly Setting[];
  /** Lines for the help, below the settings. */
  notes?: readonly string[];
}

export interface Syntax {
  /** The command's name and its arguments. */
  usage: string;
  about: string;
  groups: readonly Group[];
  examples: readonly string[];
}

export function flagOf({ key, flag }: Setting): string {
  return flag ?? key.replace(/(?<=[a-z])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
