/** The kinds of value, and how each is written as a constant. */
import { RADIANS } from "../../../core/mod.ts";
import type { Shear } from "../../../sim/mod.ts";

export interface Angle {
  rad: number;
}

export interface Position {
  x: number;
  y: number;
}

export interface SkyPosition {
  ra: Angle;
  dec: Angle;
}

export type Value = number | boolean | string | Angle | Shear | Position | SkyPosition;

export interface Kinds {
  float: number;
  int: number;
  bool: boolean;
  str: string;
  angle: Angle;
  shear: Shear;
  position: Position;
  sky: SkyPosition;
  any: Value;
}

export type Kind = keyof Kinds;

export const KIND_NAMES: Record<Kind, string> = {
  float: "a finite number",
  int: "a whole number",
  bool: "true or false",
  str: "text",
  angle: "an angle with its unit, such as 30 degrees",
  shear: "a shear, such as {type: G1G2, g1: 0.1, g2: 0}",
  position: "a position, such as {type: XY, x: 1, y: 2}",
  sky: "a place on the sky, such as {type: RADec, ra: 3 hours, dec: -20 degrees}",
  any: "text or a finite value",
};

const UNITS = Object.entries({ rad: 1 / RADIANS, deg: 1, hour: 15, hr: 15, arcmin: 1 / 60, arcsec: 1 / 3600 });
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** In radians. */
export function angleUnit(name: string): number | undefined {
  const degrees = UNITS.find(([start]) => name.toLowerCase().startsWith(start))?.[1];
  return degrees && degrees * RADIANS;
}

export function kindOf(value: Value): Kind {
  if (typeof value !== "object") {
    return typeof value === "number" ? "float" : typeof value === "string" ? "str" : "bool";
  }
  return "rad" in value ? "angle" : "g1" in value ? "shear" : "x" in value ? "position" : "sky";
}

/** The value as one of that kind, if it can be. */
export function converted(value: Value, kind: Kind): Value | undefined {
  if (typeof value === "string" && kind !== "str") return fromText(value.trim(), kind);
  if (typeof value === "number" && !Number.isFinite(value)) return undefined;
  if (kind === "any" || kind === kindOf(value)) return value;
  if (typeof value === "object") return undefined;
  if (kind === "str") return String(value);
  if (kind === "bool") return value !== 0;
  return kind === "float" || (kind === "int" && Number.isInteger(Number(value))) ? Number(value) : undefined;
}

function fromText(text: string, kind: Kind): Value | undefined {
  if (kind === "any") return fromText(text, "float") ?? fromText(text, "angle") ?? truthOf(text) ?? text;
  if (NUMBER.test(text)) return converted(Number(text), kind);
  if (kind === "bool") return truthOf(text);
  const [first, second = "", extra] = text.split(kind === "angle" ? /\s+/ : /\s*,\s*/);
  if (!NUMBER.test(first) || extra !== undefined) return undefined;
  if (kind === "position" && NUMBER.test(second)) return { x: Number(first), y: Number(second) };
  const unit = kind === "angle" ? angleUnit(second) : undefined;
  return unit && { rad: Number(first) * unit };
}

function truthOf(text: string): boolean | undefined {
  return /^(true|yes|on)$/i.test(text) ? true : /^(false|no|off)$/i.test(text) ? false : undefined;
}

/** What follows a dot, as in `world_pos.x` or `shear.e1`. */
export function attributesOf(value: Value): Record<string, Value> {
  if (typeof value !== "object") return {};
  if ("rad" in value) return { rad: value.rad, deg: value.rad / RADIANS };
  if (!("g1" in value)) return { ...value };
  const { g1, g2 } = value, g = Math.hypot(g1, g2), toE = 2 / (1 + g * g), beta = { rad: Math.atan2(g2, g1) / 2 };
  return { g1, g2, g, e1: g1 * toE, e2: g2 * toE, e: g * toE, eta: 2 * Math.atanh(g), q: (1 - g) / (1 + g), beta };
}
