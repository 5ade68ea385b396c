import { quote } from "../core/mod.ts";
import type { Input } from "./input/mod.ts";
import { DecimalMark } from "./text/decimal_mark.ts";
import { decodeText, openText } from "./text/encoding.ts";
import { parseNumber } from "./text/parse_number.ts";

interface Bin {
  low: number;
  high: number;
  line: number;
}

const LARGEST_MIB = 64;

/** The edges of the bins in a file with a line "low high" for each. */
export async function readEdges(input: Input): Promise<Float64Array> {
  const bytes = await (await openText(input)).peek(LARGEST_MIB << 20);
  if (bytes.length === LARGEST_MIB << 20) throw new RangeError(`a bin file must be smaller than ${LARGEST_MIB} MiB`);
  const bins = parseBins(decodeText(bytes)).sort((a, b) => a.low - b.low);
  if (bins.length === 0) throw new RangeError('there are no bins; each needs a line "low high"');
  for (let i = 1; i < bins.length; i++) checkAdjoining(bins[i - 1], bins[i]);
  return Float64Array.from([bins[0].low, ...bins.map(({ high }) => high)]);
}

function parseBins(text: string): Bin[] {
  const bins: Bin[] = [];
  const decimal = new DecimalMark();
  for (const [index, content] of text.split(/\r\n|\r|\n/).entries()) {
    const line = index + 1;
    const cells = splitCells(content.split("#")[0].trim());
    const isHeader = bins.length === 0 && cells.every(isName);
    if (cells.length === 0 || isHeader) continue;
    if (cells.length !== 2) {
      throw new RangeError(`line ${line} is ${quote(content.trim())}, but must hold two numbers, "low high"`);
    }
    const [low, high] = cells.map((cell) => parseEdge(cell, line, decimal));
    if (low >= high) throw new RangeError(`line ${line}: the low edge ${low} must be below the high edge ${high}`);
    bins.push({ low, high, line });
  }
  decimal.finish("Write the edges with decimal points and no separators.");
  return bins;
}

/** A mistyped edge such as "O.1" is no name, or its bin would be passed over as a header. */
function isName(cell: string): boolean {
  return /^\p{L}/u.test(cell) && !/[.,]\d/.test(cell) && parseNumber(cell) === undefined;
}

/** A comma is a decimal mark if something else separates the cells and it does not end one. */
function splitCells(content: string): string[] {
  const cells = content.split(/","|,?[\s;]+,?|,$/).filter((cell) => cell !== "");
  return (cells.length === 1 ? content.split(/[,;]/) : cells)
    .map((cell) => cell.replace(/^"|"$/g, ""))
    .filter((cell) => cell !== "");
}

function parseEdge(cell: string, line: number, decimal: DecimalMark): number {
  const edge = parseNumber(cell) ?? NaN;
  if (!Number.isFinite(edge)) throw new RangeError(`line ${line}: ${quote(cell)} is not a finite number`);
  decimal.note(cell, () => `line ${line}`);
  return edge;
}

function checkAdjoining(below: Bin, above: Bin): void {
  if (below.high === above.low) return;
  throw new RangeError(
    `the bins ${below.high < above.low ? "leave a gap" : "overlap"}: the one on line ${below.line} ends at ` +
      `${below.high}, but the one on line ${above.line} starts at ${above.low}. Each must start where another ends.`,
  );
}
