/** A config in YAML or JSON, of any command or tool. */
import { quote } from "../../core/mod.ts";
import { parseYaml } from "../../io/mod.ts";
import { blamingTheCall, UsageError } from "../usage_error.ts";

/** Its scalars are text or null, as those of `key=value` are. Aliases share their value, so enter only known keys. */
export async function parseDocument(text: string, path: string): Promise<Record<string, unknown>> {
  const document = await blamingTheCall(() => parseYaml(text, path)) ?? {};
  if (isMapping(document)) return document;
  throw new UsageError(`${path} must hold lines of "key: value", but holds ${quote(document)}`);
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
