const DECIMAL = /^[+-]?(\d+([.,]\d+|\.)?|[.,]\d+)([eEdD][+-]?\d+)?$/;
const SCIENTIFIC = /(?:[.,](\d*))?[ed]\+?(\d+)$/i;
const NOT_FINITE = /^([+-]?)(nan|inf|infinity)$/i;

/**
 * The number that `text` spells, with a decimal point or comma, or undefined if it spells none. Unlike `Number`, it
 * takes a Unicode minus and a Fortran exponent, and takes neither "" for 0 nor "0x10" for 16.
 */
export function parseNumber(text: string): number | undefined {
  const plain = text.replace(/[\u2212\u2013]/g, "-");
  if (DECIMAL.test(plain)) return Number(plain.replace(",", ".").replace(/d/i, "e"));
  const [, sign, word] = NOT_FINITE.exec(plain) ?? [];
  if (word === undefined) return undefined;
  return word.toLowerCase() === "nan" ? NaN : Number(`${sign}Infinity`);
}

/** Whether a number's digits stop before the units, as in 2.34466e+09, so that it may have been rounded. */
export function isCutShort(text: string): boolean {
  const [, decimals = "", exponent = 0] = SCIENTIFIC.exec(text) ?? [];
  return Number(exponent) > decimals.length;
}
