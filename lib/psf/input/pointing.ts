/** The origin of the field's coordinates. */
import { centerOf, type Pointing, quote, RADIANS, sum, toSky } from "../../core/mod.ts";
import { parseSexagesimal } from "../../io/mod.ts";
import { type ChipHeader, keywordOf, type Warn } from "./chip_header.ts";
import { numberOrKey } from "./chip_plans.ts";

/** In degrees. No camera's chips are so far from its axis. */
const FAR = 5;

export function pointingOf(chips: ChipHeader[], warn: Warn): Pointing | undefined {
  const { input } = chips[0].plan.place, onSky = chips.filter(({ wcs }) => wcs.type === "tan");
  if (onSky.length === 0) {
    if (input.ra !== undefined) warn("input.ra and input.dec have no effect, since the WCS is not on the sky");
    return undefined;
  }
  if (onSky.length < chips.length) throw new RangeError(`only ${onSky.length} of the images have a WCS on the sky`);
  const middle = middleOf(chips);
  if (input.ra === undefined) return middle;
  const pointing = { ra: degreesOf("ra", input.ra, chips[0]), dec: degreesOf("dec", input.dec, chips[0]) };
  const distance = separation(pointing, middle);
  if (distance > FAR) warn(`the pointing is ${distance.toFixed(1)} degrees from the chips; is input.ra in hours?`);
  return pointing;
}

/** In degrees. */
export function separation(first: Pointing, second: Pointing): number {
  const [a, b] = [direction(first), direction(second)];
  return 2 * Math.asin(Math.min(1, Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) / 2)) / RADIANS;
}

export function skyAt({ wcs }: ChipHeader, x: number, y: number): Pointing {
  const [ra, dec] = toSky(wcs, x, y);
  return { ra, dec };
}

function middleOf(chips: ChipHeader[]): Pointing {
  const centers = chips.map((chip) => direction(skyAt(chip, ...centerOf(chip))));
  const [x, y, z] = [0, 1, 2].map((axis) => sum(centers.map((center) => center[axis])));
  return { ra: (Math.atan2(y, x) / RADIANS + 360) % 360, dec: Math.atan2(z, Math.hypot(x, y)) / RADIANS };
}

function direction({ ra, dec }: Pointing): number[] {
  const across = Math.cos(dec * RADIANS);
  return [across * Math.cos(ra * RADIANS), across * Math.sin(ra * RADIANS), Math.sin(dec * RADIANS)];
}

function degreesOf(key: "ra" | "dec", given: unknown, chip: ChipHeader): number {
  const angle = angleOf(key, given);
  if (angle !== undefined) return angle;
  const value = keywordOf(chip, key, given as string), found = angleOf(key, value);
  if (found !== undefined) return found;
  throw new RangeError(`input.${key} names the header key ${quote(given)}, which has ${quote(value)}, not an angle`);
}

/** In degrees, or nothing for a text that may be a header key. */
export function angleOf(key: "ra" | "dec", value: unknown): number | undefined {
  const [unit, degrees, limit] = key === "ra" ? ["hours", 15, 360] : ["degrees", 1, 90];
  const plain = numberOrKey(`input.${key}`, value);
  const angle = typeof plain === "number" ? plain * degrees : parseSexagesimal(plain.trim(), key === "ra");
  if (angle === undefined || Math.abs(angle) <= limit) return angle;
  throw new RangeError(`input.${key} must be an angle of at most ${limit / degrees} ${unit}, but is ${quote(value)}`);
}
