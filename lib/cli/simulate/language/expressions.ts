/** `$` and `@`. An expression is parsed and worked out, and never run as code. */
import { compile, type Formula, GALSIM_VALUES, quote, type Scope } from "../../../core/mod.ts";
import { suggestion } from "../../usage_error.ts";
import { constructed } from "./constructors.ts";
import { angleUnit, converted, type Kind, KIND_NAMES, kindOf, type Value } from "./kinds.ts";
import type { Place } from "./place.ts";
import { referenced, withAttributes } from "./references.ts";
import { unknownName } from "./refusals.ts";
import type { ValueTypes } from "./value_type.ts";

/** A variable's key is its name after one of these letters. */
const PREFIXES: Record<string, Kind> = {
  f: "float",
  i: "int",
  b: "bool",
  s: "str",
  a: "angle",
  p: "position",
  c: "sky",
  g: "shear",
  x: "any",
};
const OWN_KEYS = ["type", "str", "index_key", "rng_num"];

export const EXPRESSION_TYPES: ValueTypes = {
  Eval: { value: evaluated },
  Current: { keys: ["key"], value: (place, kind) => referenced(place, place.get("str", "key"), kind) },
};

/** The names in one expression. An angle is its number of radians. */
class Names implements Scope {
  readonly used: Value[] = [];

  constructor(readonly place: Place, readonly owners: Place[]) {}

  valueOf(name: string): Value | undefined {
    if (name.includes("@")) return referenced(this.place, name.replace(/[@()]/g, ""));
    const [first, ...attributes] = name.split(".");
    const unit = first === "galsim" || first === "coord" ? angleUnit(attributes.join(".")) : undefined;
    if (unit !== undefined) return { rad: unit };
    const value = this.#variable(first) ?? this.place.moment.variable(first);
    return value === undefined ? undefined : withAttributes(this.place, value, attributes);
  }

  find(name: string): Formula | undefined {
    const value = this.valueOf(name);
    if (value === undefined) return undefined;
    this.used.push(value);
    if (typeof value === "string") return { type: "text", at: () => value };
    if (typeof value !== "object") return { type: typeof value === "number" ? "number" : "boolean", at: () => +value };
    if ("rad" in value) return { type: "number", at: () => value.rad };
    throw this.place.error(`${name} has several parts. Pick one, as in ${name}.${Object.keys(value)[0]}`);
  }

  missing(name: string): string {
    const own = this.owners.flatMap((owner) => variableKeys(owner).map((key) => key.slice(1)));
    const names = [...own, ...this.place.moment.variableNames()];
    return `there is no variable ${quote(name)} here. ${suggestion(name, names, `There are ${names.join(", ")}`)}`;
  }

  #variable(name: string): Value | undefined {
    for (const owner of this.owners) {
      const key = variableKeys(owner).find((key) => key.slice(1) === name);
      // A variable may be defined by the built-in one of its name.
      if (key !== undefined && this.place.path !== owner.at(key).path) {
        return owner.get(kindOfVariable(owner, key), key);
      }
    }
  }
}

function variableKeys(owner: Place): string[] {
  return owner.keys().filter((key) => !OWN_KEYS.includes(key));
}

function kindOfVariable(owner: Place, key: string): Kind {
  if (Object.hasOwn(PREFIXES, key[0])) return PREFIXES[key[0]];
  throw unknownName(
    owner.path,
    "key",
    key,
    Object.entries(PREFIXES).map(([letter, kind]) => `${letter}NAME (${kind})`),
  );
}

function evaluated(place: Place, kind: Kind): Value | undefined {
  const text = place.at("str").tree;
  if (typeof text !== "string") throw place.error("it needs str, the text of an expression");
  for (const key of variableKeys(place)) place.find(kindOfVariable(place, key), key);
  const source = text.trim(), newNames = (): Names => new Names(place, [place, place.section("eval_variables")]);
  const part = (argument: string, kind: Kind): Value => {
    const value = converted(calculated(argument.trim(), kind, newNames()), kind);
    if (value === undefined) throw place.error(`${quote(argument)} must be ${KIND_NAMES[kind]}`);
    return value;
  };
  return source === "None" ? undefined : constructed(place, source, part) ?? calculated(source, kind, newNames());
}

function calculated(source: string, kind: Kind, names: Names): Value {
  const whole = /^@?[a-z_][\w.]*$/i.test(source) ? names.valueOf(source) : undefined;
  if (typeof whole === "object") return whole;
  const formula = compile(source, names, GALSIM_VALUES), result = formula.at(0, 0);
  if (typeof result === "string") return result;
  const number = Number(result);
  if (!Number.isFinite(number)) throw new RangeError(`${quote(source)} gives ${number}`);
  if (kind === "angle" && names.used.some((value) => kindOf(value) === "angle")) return { rad: number };
  return formula.type === "boolean" ? number !== 0 : kind === "int" ? Math.trunc(number) : number;
}

/** The text at a place as a function of these parameters. `identity` differs between functions that differ. */
export function functionAt(place: Place, parameters: string[]): { at(...values: number[]): number; identity: string } {
  const source = place.read("str"), names = new Names(place, [place.section("eval_variables")]);
  let current: number[] = [];
  const scope: Scope = {
    find(name) {
      const index = parameters.indexOf(name);
      return index < 0 ? names.find(name) : { type: "number", at: () => current[index] };
    },
    missing: (name) => `this is a function of ${parameters.join(" and ")}, and ${names.missing(name)}`,
  };
  const formula = place.blaming(() => compile(source, scope, GALSIM_VALUES));
  return {
    at(...values) {
      current = values;
      return Number(formula.at(0, 0));
    },
    identity: source + JSON.stringify(names.used),
  };
}
