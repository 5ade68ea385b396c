/** From the `*_col` and `*_eval` keys to expressions for the reader of catalogs. */
import { compile, quote, type Scope } from "../../core/mod.ts";
import type { TrackedValues } from "../config/tracked_values.ts";
import { messageOf, UsageError } from "../usage_error.ts";
import { ofSide, type Side } from "./values.ts";

/** Where the values of a quantity come from. */
export interface Origin {
  /** The key that says so. */
  key: string;
  expression: string;
}

const ANY_COLUMN: Scope = { find: () => ({ type: "number", at: () => 0 }), missing: () => "" };

const NUMPY_NAMES: Record<string, string> = { log: "ln", power: "pow", deg2rad: "radians", rad2deg: "degrees" };

/** Both languages have these, with different meanings. */
const FALSE_FRIENDS = /~|\[|\bround\b/;

export function hasOrigin(config: TrackedValues, quantity: string, side: Side): boolean {
  return ["col", "eval"].some((form) => config.peek<unknown[]>(`${quantity}_${form}`)?.[side]);
}

/** Nothing if the keys are absent, or the column is 0. */
export function originOf(config: TrackedValues, quantity: string, side: Side): Origin | undefined {
  // Beside an expression, the column tells TreeCorr what to load.
  const column = ofSide<string | number>(config, `${quantity}_col`, side);
  const key = `${quantity}_eval`, python = ofSide<string>(config, key, side);
  if (python !== undefined) return { key, expression: `(${translated(key, python)})` };
  return column ? { key: `${quantity}_col`, expression: `\${${column}}` } : undefined;
}

function translated(key: string, python: string): string {
  const source = python
    .replace(/\bdata\[\s*(["'])([^"']+)\1\s*\]/g, (_, _quote, name) => `\${${name}}`)
    .replace(/\b(?:np|numpy|math)\.(\w+)/g, (_, name) => Object.hasOwn(NUMPY_NAMES, name) ? NUMPY_NAMES[name] : name);
  try {
    const [friend] = FALSE_FRIENDS.exec(source) ?? [];
    if (friend !== undefined) throw new RangeError(`${quote(friend)} would not mean what it does in Python`);
    compile(source, ANY_COLUMN);
    return source;
  } catch (error) {
    throw new UsageError(`${key} must be arithmetic on columns, which is never run as Python: ${messageOf(error)}`);
  }
}
