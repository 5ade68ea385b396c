/** The rows of a chip's star catalog. */
import { centerOf, type ColumnValues, finiteNumber, fromSky, isList, positiveNumber, quote } from "../../core/mod.ts";
import { degreesPerUnit, readTable } from "../../io/mod.ts";
import type { StarFlag } from "../stars/mod.ts";
import { type ChipHeader, keywordOf, type Warn } from "./chip_header.ts";
import { numberOrKey } from "./chip_plans.ts";
import { separation, skyAt } from "./pointing.ts";

export interface Entry {
  x: number;
  y: number;
  properties: Record<string, number>;
  /** Why it cannot be a star, if the catalog tells that much. */
  flag?: StarFlag;
}

interface Column {
  values: ColumnValues;
  unit?: string;
  label: string;
}

type Place = Omit<Entry, "properties">;

const LEVELS = ["sky", "gain", "satur"] as const;

export async function readEntries(chip: ChipHeader, warn: Warn): Promise<Entry[]> {
  const { plan } = chip, column = await columnsOf(chip), places = placesOf(chip, column, warn);
  const flags = plan.flag_col === undefined ? undefined : bitsOf(column(plan.flag_col));
  const named = plan.property_cols.map((name) => [name, numbersOf(column(name), warn)] as const);
  if (flags) named.push([plan.flag_col!, numbersOf({ ...column(plan.flag_col!), values: flags }, warn)]);
  for (const key of LEVELS) if (plan[`${key}_col`]) named.push([key, numbersOf(column(plan[`${key}_col`]!), warn)]);
  const levels = levelsOf(chip), entries: Entry[] = [];
  for (let row = 0, left = plan.nstars ?? Infinity; row < places.length && left > 0; row++) {
    const properties = { ...Object.fromEntries(named.map(([name, values]) => [name, values[row]])), ...levels };
    const passes = flags === undefined || plan.passesFlag(flags[row]);
    if (passes) left--;
    const flag = !passes ? "catalog-flag" : hasLevels(properties) ? places[row].flag : "not-finite";
    entries.push({ ...places[row], properties, flag });
  }
  return entries;
}

function positionNames({ plan: { ra_col, dec_col, x_col = "x", y_col = "y" } }: ChipHeader): string[] {
  return [ra_col ?? x_col, dec_col ?? y_col];
}

async function columnsOf(chip: ChipHeader): Promise<(name: string) => Column> {
  const { cat_hdu, flag_col, sky_col, gain_col, satur_col, property_cols } = chip.plan, file = chip.plan.cat_file_name!;
  const wanted = [...positionNames(chip), flag_col, sky_col, gain_col, satur_col, ...property_cols];
  const table = await readTable(file, { hdu: cat_hdu, columns: wanted.filter((name) => name !== undefined) });
  return (name) => {
    // The reader also finds a name in another case, and returns the file's spelling.
    const own = table.names.includes(name) ? name : table.names.find((own) => own.toLowerCase() === name.toLowerCase());
    if (own === undefined) throw new RangeError(`${file} has no column ${quote(name)}`);
    return { values: table.columns[own], unit: table.units[own], label: `column ${quote(name)} of ${file}` };
  };
}

function placesOf(chip: ChipHeader, column: (name: string) => Column, warn: Warn): Place[] {
  const { plan } = chip, columns = positionNames(chip).map(column);
  const [first, second] = columns.map((column) => numbersOf(column, warn));
  if (plan.ra_col && (plan.x_col || plan.y_col)) warn("input.x_col and y_col have no effect beside ra_col and dec_col");
  const locate = plan.ra_col === undefined ? (x: number, y: number): Place => ({ x, y }) : skyLocator(chip, columns);
  return first.map((value, row) =>
    Number.isFinite(value + second[row]) ? locate(value, second[row]) : { x: NaN, y: NaN, flag: "not-finite" }
  );
}

/** Distortion terms mean nothing far from the chip, and can fold a place there back onto it. */
function skyLocator(chip: ChipHeader, [ra, dec]: Column[]): (ra: number, dec: number) => Place {
  const { plan, wcs, width, height } = chip, [x, y] = centerOf(chip);
  if (wcs.type !== "tan") {
    throw new TypeError(`input.ra_col needs a WCS on the sky, which ${plan.image_file_name} lacks`);
  }
  const raUnit = degreesPerUnit(ra.label, plan.ra_units ?? ra.unit);
  const decUnit = degreesPerUnit(dec.label, plan.dec_units ?? dec.unit);
  const middle = skyAt(chip, x, y), [dx, dy] = [width, height].map((side) => (side + plan.stamp_size) / 2);
  const corners = [-dx, dx].flatMap((across) => [-dy, dy].map((up) => skyAt(chip, x + across, y + up)));
  const reach = Math.max(...corners.map((corner) => separation(middle, corner)));
  return (first, second) => {
    const sky = { ra: first * raUnit, dec: second * decUnit };
    if (Math.abs(sky.dec) > 90) throw new RangeError(`${dec.label} has ${sky.dec} degrees, which is no declination`);
    if (separation(middle, sky) > reach) return { x: NaN, y: NaN, flag: "off-chip" };
    const [x, y] = fromSky(wcs, sky.ra, sky.dec);
    return { x, y };
  };
}

/** Those that hold for the whole chip. */
function levelsOf(chip: ChipHeader): Record<string, number> {
  return Object.fromEntries(LEVELS.flatMap((key) => {
    const given = chip.plan[key], check = key === "gain" ? positiveNumber : finiteNumber;
    if (typeof given !== "string") return given === undefined ? [] : [[key, given]];
    const name = `${given} in the header of ${chip.plan.image_file_name}`;
    return [[key, check(name, numberOrKey(name, keywordOf(chip, key, given)))]];
  }));
}

function hasLevels({ sky = 0, gain = 1, satur = 0 }: Record<string, number>): boolean {
  return Number.isFinite(sky + gain) && gain > 0 && !Number.isNaN(satur);
}

function numbersOf({ values, label }: Column, warn: Warn): number[] {
  return Array.from<unknown, number>(values, (value) => {
    if (typeof value === "string" || isList(value)) throw new TypeError(`${label} has ${quote(value)}, not a number`);
    if (typeof value === "bigint" && BigInt(Number(value)) !== value) warn(`${label} is rounded to 53 bits`);
    return value === null ? NaN : Number(value);
  });
}

/** The first of a vector of booleans is the lowest bit. */
function bitsOf({ values, label }: Column): bigint[] {
  return Array.from<unknown, bigint>(values, (value, row) => {
    if (isList(value)) return Array.from(value).reduceRight<bigint>((bits, bit) => 2n * bits + (bit ? 1n : 0n), 0n);
    if (typeof value === "bigint" || typeof value === "boolean" || Number.isInteger(value)) {
      return BigInt(value as number);
    }
    throw new RangeError(`${label} must hold whole numbers, but row ${row + 1} has ${quote(value)}`);
  });
}
