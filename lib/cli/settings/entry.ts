/** Settings as they are given, and which of them hold. */
import type { Names } from "./names.ts";
import type { Given, Setting } from "./setting.ts";
import { isNull, SWITCH } from "./value_types.ts";

/** One setting as it was given in one place. `name` is what errors call it. */
export interface Entry {
  setting: Setting;
  given: Given;
  name: string;
  /** The settings below a key that is null, which go with it. */
  takesBack?: Setting[];
}

/** Nothing if the key cannot have this value. A key that only holds further keys can be null. */
export function entryOf(key: string, given: Given, name: string, names: Names): Entry | undefined {
  const setting = names.find(key), takesBack = isNull(given) ? names.below(key) : [];
  if (setting === undefined && takesBack.length === 0) return undefined;
  return { setting: setting ?? { key, type: SWITCH }, given, name, takesBack };
}

/** For each setting, what the last layer that has it says. */
export function latestOf(layers: Entry[][]): Iterable<Entry> {
  const latest = new Map<Setting, Entry>();
  for (const layer of layers) {
    for (const earlier of latest.keys()) {
      if (layer.some((entry) => displaces(entry, earlier))) latest.delete(earlier);
    }
    for (const [setting, entries] of Map.groupBy(layer, ({ setting }) => setting)) {
      const last = entries.at(-1)!, isList = setting.type.repeats && entries.length > 1;
      latest.set(setting, isList ? { ...last, given: entries.map(({ given }) => given) } : last);
    }
  }
  return latest.values();
}

function displaces({ setting, takesBack = [] }: Entry, earlier: Setting): boolean {
  return earlier.narrows === setting.key || takesBack.includes(earlier);
}
