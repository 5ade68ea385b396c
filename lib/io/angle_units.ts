import { quote } from "../core/mod.ts";

const DEGREES_IN: [RegExp, number][] = [
  [/^(deg|degrees?)?$/i, 1],
  [/^(rad|radians?)$/i, 180 / Math.PI],
  [/^(h|hr|hours?|hourangle)$/i, 15],
  [/^arcmin(utes?)?$/i, 1 / 60],
  [/^arcsec(onds?)?$/i, 1 / 3600],
];

/** The number of degrees in the unit that the column called `label` declares. No unit means degrees. */
export function degreesPerUnit(label: string, unit = ""): number {
  const known = DEGREES_IN.find(([spelling]) => spelling.test(unit));
  if (known) return known[1];
  throw new RangeError(`${label} has the unit ${quote(unit)}, but an angle must be in deg, rad, h, arcmin or arcsec`);
}
