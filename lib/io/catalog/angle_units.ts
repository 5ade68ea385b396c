import { quote } from "../../core/mod.ts";

const DEGREES_IN: [RegExp, number][] = [
  [/^(deg|degs|degrees?|°|d:m(:s)?|dms|sexagesimal|none|null|-+)?$/i, 1],
  [/^(rad|radians?)$/i, 180 / Math.PI],
  [/^(h|hr|hours?|hourangle|h:m(:s)?|hms)$/i, 15],
  [/^arcmin(utes?)?$/i, 1 / 60],
  [/^arcsec(onds?)?$/i, 1 / 3600],
  [/^mas$/i, 1 / 3.6e6],
];

/** VizieR puts quotes around the units of sexagesimal angles. */
function bare(unit: string): string {
  return unit.replace(/^\s*["'[]?|["'\]]?\s*$/g, "");
}

/** The number of degrees in the unit that the column called `label` declares. No unit means degrees. */
export function degreesPerUnit(label: string, unit = ""): number {
  const known = DEGREES_IN.find(([spelling]) => spelling.test(bare(unit)));
  if (known) return known[1];
  throw new RangeError(
    `${label} has the unit ${quote(unit)}, but an angle must be in deg, rad, h, arcmin, arcsec or mas`,
  );
}

/** Whether the first field of a sexagesimal angle is in hours. In a right ascension it is, unless degrees are declared. */
export function startsWithHours(isRightAscension: boolean, unit = ""): boolean {
  return /^h/i.test(bare(unit)) || (isRightAscension && !/^[d°]/i.test(bare(unit)));
}
