/** What the text of a cell can mean. */
import { parseNumber } from "./parse_number.ts";

const MISSING = /^(|null|none|nan|na|#?n\/a|---?)$/i;
const SEXAGESIMAL = /^[+\-\u2212]?\d{1,3}([:hd°] ?\d\d?[:m'′.]| \d\d \d\d([.,]\d*)?$)/;
const SUMMARY_LABEL = /^((grand )?totals?|sum|average|mean|median):?$/i;
/** Text that already has apostrophes gets one more, so that taking one away always restores it. */
const FORMULA = /^'*(\s*[=+\-@]|[\t\r]|\s*\d*,\d+\s*$)/;

export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

export function parseBoolean(text: string): boolean | undefined {
  return /^(true|false)$/i.test(text) ? text.length === 4 : undefined;
}

/** The whole number that is spelled in digits, if it is short enough to be worth converting. */
export function parseWhole(text: string): bigint | undefined {
  return /^[+\-\u2212]?\d{1,400}$/.test(text) ? BigInt(text.replace("\u2212", "-")) : undefined;
}

/** Whether the text is a number, an angle or a truth value, and so no column's name. */
export function isValue(text: string): boolean {
  return parseNumber(text) !== undefined || SEXAGESIMAL.test(text) || parseBoolean(text) !== undefined;
}

export function isSummaryLabel(text: string): boolean {
  return SUMMARY_LABEL.test(text);
}

/** Puts an apostrophe before text that a spreadsheet would run as a formula, or take for a number with a comma. */
export function guardFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
