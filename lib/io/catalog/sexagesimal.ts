import { quote } from "../../core/mod.ts";

const FIELD = String.raw`(\d{1,2}(?:[.,]\d*)?)`;
const SEXAGESIMAL = new RegExp(
  String.raw`^([+\-\u2212\u2013]?)\s*(\d{1,3})(?:\s*([hd°:])\s*|\s+)${FIELD}` +
    String.raw`(?:(?:\s*[m'′’:]\s*|\s+)${FIELD}\s*(?:s|["″”]|'')?|\s*[m'′’])?$`,
  "iu",
);

/**
 * The degrees in an angle such as `12:30:45.6`, `12 30 45.6`, `12h30m45.6s` or `-05°30′`, or undefined if the text has
 * no such form. Unless it is marked, the first field is in hours if `inHours`.
 */
export function parseSexagesimal(text: string, inHours: boolean): number | undefined {
  const [, sign, first, mark = ":", ...rest] = SEXAGESIMAL.exec(text) ?? [];
  if (first === undefined) return undefined;
  const [minutes, seconds] = rest.map((field = "0") => Number(field.replace(",", ".")));
  const isHours = mark === ":" ? inHours : mark.toLowerCase() === "h";
  // Rounding can carry the last field up to 60.
  if (minutes > 60 || seconds > 60 || (rest[1] !== undefined && (minutes === 60 || !Number.isInteger(minutes)))) {
    throw new RangeError(`${quote(text)} has minutes or seconds that no angle has`);
  }
  const size = Number(first) + minutes / 60 + seconds / 3600;
  if (isHours && size > 24) {
    throw new RangeError(`${quote(text)} is beyond 24 hours; degrees must be marked, as in 187d30m`);
  }
  return (sign === "" || sign === "+" ? size : -size) * (isHours ? 15 : 1);
}
