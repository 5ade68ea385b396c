/** Writing headers. */
import { quote } from "../../core/mod.ts";
import { unicodeEscape } from "../table/mod.ts";
import { CARD, paddingAfter } from "./header.ts";

/** `{ real }` is written with a decimal point even if it is whole, so that readers take it for a float. */
export type CardValue = string | number | bigint | boolean | { real: number };

/** A keyword that is not up to eight capitals, digits, `-` and `_` goes after HIERARCH. A comment may be cut short. */
export type Card = [keyword: string, value: CardValue, comment?: string];

/** What a card has room for between its quotes. */
const LONGEST_STRING = 68;

const CONTINUE = "CONTINUE  ";
const LONG_STRINGS: Card = ["LONGSTRN", "OGIP 1.0", "strings may go on in CONTINUE cards"];

/**
 * A header with these cards, padded to whole blocks. Strings of any length must have passed {@linkcode checkCardText}
 * or {@linkcode escapeCardText}.
 */
export function encodeHeader(cards: Card[]): Uint8Array {
  const lines = cards.flatMap(linesOf), notice = lines.length > cards.length ? linesOf(LONG_STRINGS) : [];
  const text = [...lines, ...notice, "END"].map((line) => line.padEnd(CARD)).join("");
  return new TextEncoder().encode(text + " ".repeat(paddingAfter(text.length)));
}

function linesOf([keyword, value, comment]: Card): string[] {
  const start = /^[A-Z\d_-]{1,8}$/.test(keyword) ? `${keyword.padEnd(8)}= ` : `HIERARCH ${keyword} = `;
  const lines = typeof value === "string" ? stringLines(start, value) : [start + spell(keyword, value).padStart(20)];
  const last = lines.at(-1)!.padEnd(30);
  return comment === undefined || last.length + 3 >= CARD
    ? lines
    : lines.with(-1, `${last} / ${comment}`.slice(0, CARD));
}

/** A doubled quote is never parted. Astropy ends a continued string at one before a blank, so a line ends there. */
function stringLines(start: string, text: string): string[] {
  const whole = `${start}'${text.replaceAll("'", "''").padEnd(8)}'`;
  if (whole.length <= CARD) return [whole];
  const lines = [`${start}'`];
  text.split("").forEach((letter, index) => {
    const spelt = letter === "'" ? "''" : letter, isFull = lines.at(-1)!.length + spelt.length + "&'".length > CARD;
    if (isFull || (letter === " " && text[index - 1] === "'")) lines.push(`${lines.pop()}&'`, `${CONTINUE}'`);
    lines.push(lines.pop() + spelt);
  });
  return lines.with(-1, `${lines.at(-1)}'`);
}

function spell(keyword: string, value: Exclude<CardValue, string>): string {
  if (typeof value === "boolean") return "FT"[Number(value)];
  const isReal = typeof value === "object", number = isReal ? value.real : value, digits = String(number).toUpperCase();
  if (!Number.isFinite(Number(number))) throw new RangeError(`${keyword} is ${number}, which a FITS card cannot hold`);
  return isReal ? digits.replace(/^-?\d+(?=E|$)/, "$&.0") : digits;
}

/**
 * Any text, with `\uXXXX` in place of what a header would lose, of a backslash that would read as such, and of the
 * quotes that astropy misreads: those before another or before a slash.
 */
export function escapeCardText(text: string): string {
  return text.replace(/[^ -~]|^ |[ &]$|'(?='| *\/)|\\(?=u[\da-fA-F]{4})/g, unicodeEscape);
}

export function unescapeCardText(text: string): string {
  return text.replace(/\\u([\da-fA-F]{4})/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

/** Why FITS would not give this text back as it is, if so. */
export function troubleWith(text: string): string | undefined {
  if (/[^ -~]/.test(text)) return "FITS holds only printable ASCII";
  return text.endsWith(" ") ? "FITS drops blanks at the end of text" : undefined;
}

/** Returns `text` if a card can hold it. Errors call it `label`. */
export function checkCardText(label: string, text: string): string {
  const isLong = text.replaceAll("'", "''").length > LONGEST_STRING;
  const trouble = troubleWith(text) ??
    (isLong ? `a FITS card holds at most ${LONGEST_STRING} characters` : undefined) ??
    (text.startsWith(" ") ? "readers of FITS drop blanks at its start" : undefined);
  if (trouble === undefined) return text;
  throw new RangeError(`${label} is ${quote(text)}, but ${trouble}`);
}
