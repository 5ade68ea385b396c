/** The settings in a YAML or JSON file. */
import { quote } from "../../core/mod.ts";
import { isMapping, parseDocument } from "../config/config_document.ts";
import { readConfigText } from "../config/config_text.ts";
import { UsageError } from "../usage_error.ts";
import { type Entry, entryOf } from "./entry.ts";
import type { Names } from "./names.ts";
import type { Given } from "./setting.ts";

/** `text` is the file's, if that has been read. */
export async function configEntries(path: string, names: Names, text?: string): Promise<Entry[]> {
  const entries = entriesOf(await parseDocument(text ?? await readConfigText(path), path), "", `${path}: `, names);
  for (const [{ name }, again] of Map.groupBy(entries, ({ setting }) => setting).values()) {
    if (again !== undefined) throw new UsageError(`${name} is set again as ${again.name.slice(path.length + 2)}`);
  }
  return entries;
}

/** Only known keys are entered, so a document whose aliases nest without end costs no more than any other. */
function entriesOf(mapping: Record<string, Given>, prefix: string, origin: string, names: Names): Entry[] {
  return Object.entries(mapping).flatMap(([part, given]) => {
    const key = prefix + part, name = origin + key, [example] = names.below(key);
    if (example !== undefined && isMapping(given)) return entriesOf(given, `${key}.`, origin, names);
    const entry = entryOf(key, given, name, names);
    if (entry !== undefined) return [entry];
    if (example === undefined) throw names.unknownKey(key, origin);
    throw new UsageError(`${name} must hold further keys, as in ${example.key}, but is ${quote(given)}`);
  });
}
