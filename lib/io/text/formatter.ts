/** A format in the style of C's `scanf`, such as `%d %*s %lf`, which says what each line holds. */
import { quote } from "../../core/mod.ts";
import type { ColumnHeading } from "../table/mod.ts";

/** One `%`, and what stands before it. */
export interface Conversion {
  /** As it was written. */
  text: string;
  /** The bytes that must come first. A blank stands for any run of blanks, or none. */
  prefix: Uint8Array;
  kind: "real" | "integer" | "text";
  /** Whether it gives a column, which `*` prevents. */
  isColumn: boolean;
  /** The most bytes that it takes. */
  width: number;
  /** Whether a real number is rounded to float32. */
  isSingle: boolean;
  /** An integer's base, or 0 if its first characters decide. */
  radix: number;
  /** For text, 1 at each byte that it takes. */
  members: Uint8Array;
  skipsBlanks: boolean;
}

const CONVERSION = /%(\*?)(\d*)(hh|ll|[hlLjzt]?)([diuoxXaAeEfFgGsc]|\[\^?\]?[^\]]*\])/y;
const RADIXES: Record<string, number> = { d: 10, u: 10, i: 0, o: 8, x: 16, X: 16 };
const MOST_CONVERSIONS = 10_000;

/** What follows the last conversion is left out, since the rest of a line is never looked at. */
export function parseFormatter(formatter: string): Conversion[] {
  const conversions: Conversion[] = [];
  let prefix = "";
  for (let at = 0; at < formatter.length && conversions.length <= MOST_CONVERSIONS;) {
    if (formatter[at] !== "%" || formatter[at + 1] === "%") {
      prefix += formatter[at];
      at += formatter[at] === "%" ? 2 : 1;
      continue;
    }
    conversions.push(conversionAt(formatter, at, prefix));
    at += conversions.at(-1)!.text.length;
    prefix = "";
  }
  if (conversions.length > MOST_CONVERSIONS) throw new RangeError(`there are more than ${MOST_CONVERSIONS} columns`);
  if (conversions.some(({ isColumn }) => isColumn)) return conversions;
  throw new RangeError(`${quote(formatter)} reads no column; three numbers would be "%lf %lf %lf"`);
}

export function headingsOf(conversions: Conversion[]): ColumnHeading[] {
  return conversions.filter(({ isColumn }) => isColumn)
    .map(({ kind }) => ({ name: "", type: kind === "text" ? "text" : "number", isInteger: kind === "integer" }));
}

function conversionAt(formatter: string, at: number, prefix: string): Conversion {
  CONVERSION.lastIndex = at;
  const [text, star, digits, size, letters] = CONVERSION.exec(formatter) ?? [];
  if (text === undefined || /^0+$/.test(digits)) {
    throw new RangeError(
      `${quote(formatter.slice(at))} does not start with a conversion, such as %lf, %f, %d, %ld, %s, %c, %[a-z] or %*s`,
    );
  }
  const [letter] = letters, isRaw = letter === "c" || letter === "[", isColumn = star === "";
  return {
    text,
    prefix: new TextEncoder().encode(prefix.replace(/\s+/g, " ")),
    kind: isRaw || letter === "s" ? "text" : letter in RADIXES ? "integer" : "real",
    isColumn,
    width: digits !== "" ? Number(digits) : letter === "c" ? 1 : Infinity,
    isSingle: size === "",
    radix: RADIXES[letter] ?? 10,
    members: membersOf(letter === "[" ? letters.slice(1, -1) : letter === "s" ? "^ \t\v\f" : "^"),
    // Unlike C, FCFC skips them before a text column that follows another conversion directly.
    skipsBlanks: !isRaw || (isColumn && prefix === ""),
  };
}

/** The bytes of a set such as `a-z_` or `^,`. A line's end is never among them. */
function membersOf(set: string): Uint8Array {
  const isInverse = set.startsWith("^"), bytes = new TextEncoder().encode(isInverse ? set.slice(1) : set);
  const members = new Uint8Array(256).fill(Number(isInverse));
  for (let i = 0; i < bytes.length; i++) {
    const first = bytes[i], isRange = bytes[i + 1] === "-".charCodeAt(0) && bytes[i + 2] >= first;
    members.fill(Number(!isInverse), first, (isRange ? bytes[i += 2] : first) + 1);
  }
  for (const end of "\r\n") members[end.charCodeAt(0)] = 0;
  return members;
}
