/** Writing headers. */
import { quote } from "../../core/mod.ts";
import { CARD, paddingAfter } from "./header.ts";

/** A keyword and its value. */
export type Card = [keyword: string, value: string | number | bigint | boolean];

/** What a card has room for between its quotes. */
const LONGEST_STRING = 68;

/** A header with these cards, padded to whole blocks. Strings must have passed {@linkcode checkCardText}. */
export function encodeHeader(cards: Card[]): Uint8Array {
  const text = [...cards.map(([keyword, value]) => `${keyword.padEnd(8)}= ${spell(value)}`), "END"].map((card) =>
    card.padEnd(CARD)
  ).join("");
  return new TextEncoder().encode(text + " ".repeat(paddingAfter(text.length)));
}

function spell(value: Card[1]): string {
  if (typeof value === "string") return `'${value.replaceAll("'", "''").padEnd(8)}'`;
  return (typeof value === "boolean" ? "FT"[Number(value)] : String(value).toUpperCase()).padStart(20);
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
