/** The `wcs` field: a coordinate system of ours, or one in GalSim's notation. */
import { checkWcs, finiteNumber, type Jacobian, positiveNumber, quote, type Wcs, wcsOf } from "../../core/mod.ts";
import { xyOf } from "../../core/mod.ts";
import { degreesPerUnit, readImageHeader, type ReadImageOptions } from "../../io/mod.ts";
import { reducedShear, type ShearForm } from "../../sim/mod.ts";
import { type Field, fieldOf, optional, text, typedField } from "../config_field.ts";
import { inFolder } from "./chip_plans.ts";
import { type ChipPlace, itemFor, valuesAt } from "./patterns.ts";

const NAME = "input.wcs";
const SLOPES = ["dudx", "dudy", "dvdx", "dvdy"], ORIGINS = ["origin", "world_origin"];

const TYPES = {
  PixelScale: ["scale", ...ORIGINS],
  Shear: ["scale", "shear", ...ORIGINS],
  Jacobian: [...SLOPES, ...ORIGINS],
  Affine: [...SLOPES, ...ORIGINS],
  Tan: [...SLOPES, "ra", "dec", "units", "origin"],
  Fits: ["file_name", "dir", "hdu"],
};

interface WcsFile extends Pick<ReadImageOptions, "hdu"> {
  file: string;
}

export async function configWcs(given: unknown, place: ChipPlace): Promise<Wcs> {
  const source = wcsSource(given, place);
  if (!("file" in source)) return source;
  const { file, hdu } = source;
  return checkWcs(`the WCS of ${file}`, wcsOf(file, await readImageHeader(file, { hdu })));
}

/** The WCS, or the file that has it. */
export function wcsSource(given: unknown, place: ChipPlace): Wcs | WcsFile {
  const field = fieldOf(NAME, Array.isArray(given) ? itemFor(NAME, given, place) : given);
  if (["affine", "tan", "function"].includes(field.type as string)) return checkWcs(NAME, field);
  const { type, origin, world_origin, shear, ...rest } = typedField(NAME, field, TYPES, "PixelScale");
  const values = valuesAt(NAME, rest, place);
  if (type === "Fits") return fileOf(values);
  const start = position("origin", origin);
  if (type === "Tan") return checkWcs(NAME, { ...tangentPlane(values), origin: start });
  const jacobian = type === "PixelScale" || type === "Shear" ? sheared(values.scale, shear) : slopes(values, 1);
  return checkWcs(NAME, {
    type: "affine",
    jacobian,
    origin: start,
    worldOrigin: position("world_origin", world_origin),
  });
}

function fileOf(values: Field): WcsFile {
  const file = inFolder(optional(NAME, values, "dir", text), text(`${NAME}.file_name`, values.file_name));
  return { file, hdu: values.hdu as WcsFile["hdu"] };
}

function tangentPlane(values: Field): Wcs {
  const arcsec = 3600 * degreesPerUnit(`${NAME}.units`, optional(NAME, values, "units", text) ?? "arcsec");
  return { type: "tan", jacobian: slopes(values, arcsec), ra: angle("ra", values.ra), dec: angle("dec", values.dec) };
}

function slopes(values: Field, unit: number): Jacobian {
  const [a, b, c, d] = SLOPES.map((key) => unit * finiteNumber(`${NAME}.${key}`, values[key]));
  return [a, b, c, d];
}

/** The shear is the one that a round object has in the image. */
function sheared(scale: unknown, shear: unknown = {}): Jacobian {
  const { type: _, beta, ...sizes } = fieldOf(`${NAME}.shear`, shear);
  const form = beta === undefined ? sizes : { ...sizes, beta: angle("shear.beta", beta) };
  const { g1, g2 } = reducedShear(form as ShearForm);
  const side = positiveNumber(`${NAME}.scale`, scale) / Math.sqrt(1 - g1 * g1 - g2 * g2);
  return [side * (1 - g1), 0 - side * g2, 0 - side * g2, side * (1 + g1)];
}

function position(key: string, given: unknown = [0, 0]): [number, number] {
  if (typeof given !== "string") return xyOf(`${NAME}.${key}`, given);
  const parts = given.split(",").map((part) => parseFloat(part));
  if (parts.length === 2) return xyOf(`${NAME}.${key}`, parts);
  throw new TypeError(`${NAME}.${key} must be two numbers, as in "1024, 2048", but is ${quote(given)}`);
}

/** In degrees, from a text such as "2.5 hours". */
function angle(key: string, given: unknown): number {
  const [, size, unit] = /^\s*(\S+)\s+(\w+)\s*$/.exec(String(given)) ?? [];
  if (Number.isFinite(Number(size))) return Number(size) * degreesPerUnit(`${NAME}.${key}`, unit);
  throw new TypeError(`${NAME}.${key} must be a number and a unit, as in "30 deg", but is ${quote(given)}`);
}
