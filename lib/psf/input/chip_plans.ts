/** From the `input` field to the checked settings of each chip. */
import { globSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { finiteNumber, flag, positiveNumber, quote, wholeNumber } from "../../core/mod.ts";
import { checkNeeds, type Field, fieldOf, optional, text, typedField } from "../config_field.ts";
import { flagTest, POSITION_KEYS, SELECT_KEYS } from "../stars/mod.ts";
import type { InputConfig } from "./input_config.ts";
import { type ChipPlace, valuesAt } from "./patterns.ts";

const FILES = ["image_file_name", "cat_file_name", "weight_file_name", "badpix_file_name", "sky_file_name"] as const;

const CHECKS = {
  ...each([...FILES, "x_col", "y_col", "ra_col", "dec_col", "ra_units", "dec_units"], text),
  ...each(["flag_col", "sky_col", "gain_col", "satur_col"], text),
  ...each(["image_hdu", "weight_hdu", "badpix_hdu", "sky_hdu", "cat_hdu"], hdu),
  ...each(["sky", "gain", "satur"], numberOrKey),
  ...each(["invert_weight", "remove_signal_from_weight", "trust_pos", "use_partial"], flag),
  ...each(["nstars", "stamp_size"], (name, value) => wholeNumber(name, value, 1)),
  chipnum: (name: string, value: unknown): number => wholeNumber(name, value, 0),
  noise: positiveNumber,
};

const OTHER_KEYS = ["skip_flag", "use_flag", "dir", "nimages", "nproc", "property_cols", "wcs", "ra", "dec"];

export type ChipPlan = { [Key in keyof typeof CHECKS]?: ReturnType<typeof CHECKS[Key]> } & {
  image_file_name: string;
  chipnum: number;
  stamp_size: number;
  property_cols: string[];
  passesFlag(flag: bigint): boolean;
  /** For the `wcs` field, which is read later. */
  place: ChipPlace;
};

export function chipPlans(config: InputConfig): ChipPlan[] {
  const input = inputOf(config), dir = optional("input", input, "dir", text);
  for (const key of FILES) if (isPlainName(input[key])) input[key] = matching(key, input[key], dir);
  const count = countOf(input);
  const plans = Array.from({ length: count }, (_, index) => {
    return planOf({ index, count, input: { chipnum: index, ...input } }, dir);
  });
  const repeated = plans.find(({ chipnum }, i) => plans.findIndex((plan) => plan.chipnum === chipnum) < i);
  if (repeated) throw new RangeError(`input.chipnum is ${repeated.chipnum} for more than one image`);
  return plans;
}

export function filesOf(plan: ChipPlan): string[] {
  return FILES.flatMap((key) => plan[key] ?? []);
}

export function inFolder(dir: string | undefined, name: string): string {
  return dir === undefined || isAbsolute(name) || /^\w+:\/\//.test(name) ? name : join(dir, name);
}

/** A number, or the name of a header key. */
export function numberOrKey(name: string, value: unknown): number | string {
  if (typeof value !== "string") return finiteNumber(name, value);
  return Number.isNaN(Number(text(name, value.trim()))) ? value : finiteNumber(name, Number(value));
}

function inputOf(config: InputConfig): Field {
  const misplaced = SELECT_KEYS.find((key) => key in fieldOf("input", config));
  if (misplaced) throw new TypeError(`input.${misplaced} belongs in the select field`);
  const input = typedField("input", config, { Files: [...Object.keys(CHECKS), ...OTHER_KEYS] }, "Files");
  if (input.image_file_name === undefined) throw new TypeError("input.image_file_name is missing");
  checkNeeds("input", input, { skip_flag: "flag_col", use_flag: "flag_col", sky_hdu: "sky_file_name" });
  checkNeeds("input", input, { ra_col: "dec_col", dec_col: "ra_col", ra_units: "ra_col", dec_units: "dec_col" });
  checkNeeds("input", input, { ra: "dec", dec: "ra" });
  const twice = ["sky", "gain", "satur"].find((key) => key in input && `${key}_col` in input);
  if (twice) throw new TypeError(`input has both ${twice} and ${twice}_col; keep only one`);
  const weightKey = ["invert_weight", "remove_signal_from_weight"].find((key) => input[key] === true);
  if (weightKey && !("weight_hdu" in input || "weight_file_name" in input)) {
    throw new TypeError(`input.${weightKey} needs input.weight_hdu or input.weight_file_name`);
  }
  return input;
}

function isPlainName(value: unknown): value is string {
  return typeof value === "string" && !/^[$@]/.test(value);
}

function matching(key: string, name: string, dir?: string): string[] {
  if (!/[*?[]/.test(name) || /^\w+:\/\//.test(name)) return [name];
  const found = globSync(name, { cwd: dir }).sort();
  if (found.length === 0) throw new RangeError(`input.${key}: no file matches ${inFolder(dir, name)}`);
  return found;
}

function countOf({ nimages, image_file_name: images }: Field): number {
  if (nimages !== undefined) return wholeNumber("input.nimages", nimages, 1);
  if (!Array.isArray(images)) throw new TypeError("input.nimages is needed when image_file_name is a pattern");
  return wholeNumber("the number of names in input.image_file_name", images.length, 1);
}

function planOf(place: ChipPlace, dir?: string): ChipPlan {
  const { wcs: _wcs, ra: _ra, dec: _dec, property_cols = [], ...varying } = place.input;
  const values = valuesAt("input", varying, place);
  const checked: Field = {};
  for (const [key, check] of Object.entries(CHECKS)) checked[key] = optional<unknown>("input", values, key, check);
  for (const key of FILES) checked[key] &&= inFolder(dir, checked[key] as string);
  checked.stamp_size ??= 32;
  const passesFlag = flagTest("input", values);
  return { ...checked, property_cols: propertyNames(property_cols), passesFlag, place } as ChipPlan;
}

function propertyNames(given: unknown): string[] {
  if (!Array.isArray(given)) throw new TypeError(`input.property_cols must be a list, but is ${quote(given)}`);
  const taken = given.find((name) => POSITION_KEYS.includes(name));
  if (taken) throw new RangeError(`input.property_cols cannot have ${quote(taken)}, which every star has already`);
  return given.map((name) => text("an entry of input.property_cols", name));
}

function hdu(name: string, value: unknown): number | string {
  return typeof value === "string" ? text(name, value) : wholeNumber(name, value, 0);
}

function each<const Key extends string, T>(
  keys: readonly Key[],
  check: (name: string, value: unknown) => T,
): Record<Key, typeof check> {
  return Object.fromEntries(keys.map((key) => [key, check])) as Record<Key, typeof check>;
}
