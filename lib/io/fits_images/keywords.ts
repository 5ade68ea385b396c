/** The keywords that a user sees and gives. */
import { quote } from "../../core/mod.ts";
import { type Card, type Header, troubleWith } from "../fits/mod.ts";
import type { Keywords } from "./types.ts";

const anyOf = (patterns: string): RegExp => new RegExp(`^(${patterns.trim().split(/\s+/).join("|")})$`);

const STORAGE = anyOf(String.raw`
  Z?(SIMPLE|BITPIX|NAXIS\d*|EXTEND|[PG]COUNT|DATASUM|BLANK|BLOCKED) [XZ]TENSION BSCALE BZERO CHECKSUM ZHECKSUM END
  TFIELDS THEAP T(TYPE|FORM|UNIT)\d+ Z(IMAGE|CMPTYPE|QUANTIZ|DITHER0|SCALE|ZERO|MASKCMP) Z(TILE|NAME|VAL)\d+
  LONGSTRN GS_[XY]MIN`);

const WCS = anyOf(String.raw`
  (CTYPE|CUNIT|CRPIX|CRVAL|CDELT|CROTA|CPDIS|CQDIS|D2IMDIS)\d (CD|PC|PV)\d_\d+ PC00\d00\d (LON|LAT)POLE WCSAXES
  [AB]P?_(ORDER|\d+_\d+) WAT\d_\d+ GS_(WCS|SCALE|[XYUV]0|G[12]|COLOR) GS_[UVXYRDF](_\w+|\d+) WCSLOCAL`);

export function keywordsOf(header: Header): Keywords {
  return Object.fromEntries(header.entries().filter(([keyword]) => !STORAGE.test(keyword)));
}

/** Checks a user's keywords, and drops those that would contradict the image. */
export function keywordCards(name: string, keywords: Keywords, hasOwnWcs: boolean): Card[] {
  if (typeof keywords !== "object" || keywords === null || Array.isArray(keywords)) {
    throw new TypeError(`header of ${name} must be an object of keywords, but is ${quote(keywords)}`);
  }
  const cards = new Map<string, Card[1]>();
  for (const [given, value] of Object.entries(keywords)) {
    const keyword = /^[\w-]{1,8}$/.test(given) ? given.toUpperCase() : given;
    if (value === undefined || STORAGE.test(keyword) || (hasOwnWcs && WCS.test(keyword))) continue;
    const trouble = cards.has(keyword) ? "it is given twice" : troubleWithCard(keyword, value);
    if (trouble) throw new RangeError(`keyword ${quote(given)} of ${name} is ${quote(value)}, but ${trouble}`);
    cards.set(keyword, Number.isInteger(value) && !Number.isSafeInteger(value) ? { real: value as number } : value);
  }
  return [...cards];
}

function troubleWithCard(keyword: string, value: unknown): string | undefined {
  if (!/^[!-<>-~]([ -<>-~]{0,41}[!-<>-~])?$/.test(keyword)) return 'a name is 1 to 43 ASCII characters, without "="';
  if (/^(COMMENT|HISTORY|CONTINUE|HIERARCH)$/.test(keyword)) return "FITS gives that keyword no value";
  if (typeof value === "string") return troubleWith(value);
  return typeof value === "boolean" || Number.isFinite(value) ? undefined : "it must be text, finite or a boolean";
}
