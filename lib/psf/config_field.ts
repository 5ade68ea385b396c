/** The fields of a Piff config, as they come from YAML. */
import { checkKeys, oneOf, quote } from "../core/mod.ts";

export type Field = Record<string, unknown>;

/** A copy without the keys that are null, which in a config means absent. */
export function fieldOf(name: string, given: unknown): Field {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw new TypeError(`${name} must be a mapping of keys to values, but is ${quote(given)}`);
  }
  return Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null && value !== undefined));
}

/** A field whose `type` decides which other keys it may have. */
export function typedField<Type extends string>(
  name: string,
  given: unknown,
  keysOf: Record<Type, readonly string[]>,
  defaultType?: NoInfer<Type>,
): Field & { type: Type } {
  const field = fieldOf(name, given), types = Object.keys(keysOf) as Type[];
  const type = oneOf(`${name}.type`, field.type ?? defaultType ?? null, types);
  checkKeys(`${name} of type ${type}`, field, ["type", ...keysOf[type]]);
  return { ...field, type };
}

export function text(name: string, value: unknown): string {
  if (typeof value === "string" && value !== "") return value;
  throw new TypeError(`${name} must be a string that is not empty, but is ${quote(value)}`);
}

/** A key's value after `check`, if it has one. */
export function optional<T>(
  name: string,
  field: Field,
  key: string,
  check: (name: string, value: unknown) => T,
): T | undefined {
  return field[key] === undefined ? undefined : check(`${name}.${key}`, field[key]);
}

/** Refuses keys that would have no effect without another. */
export function checkNeeds(name: string, field: Field, needs: Record<string, string>): void {
  for (const [key, needed] of Object.entries(needs)) {
    if (key in field && !(needed in field)) throw new TypeError(`${name}.${key} needs ${name}.${needed}`);
  }
}
