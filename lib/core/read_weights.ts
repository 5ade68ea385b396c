/** From a catalog's columns `weights` and `bitWeights` to the weights of its points. */
import { type CatalogReader, LARGEST_VALUE, type Numbers } from "./catalog_reader.ts";
import { finiteNumber, quote } from "./checks.ts";
import { isList } from "./is_list.ts";
import type { Pacer } from "./pacer.ts";
import { type Points, weightAt, type Weights } from "./points.ts";

/** What `count` realisations hold weighs `numerator / (offset + count)`. The numerator defaults to the number of bits. */
export interface BitRule {
  numerator?: number;
  offset: number;
}

interface Context {
  pacer: Pacer;
  warn(message: string): void;
}

const MAX_WORDS = 1024;

/** With this many rows, a bit that none of them has set is no realisation but padding. */
const ROWS_TO_JUDGE_BITS = 100;

export async function readWeights(
  reader: CatalogReader,
  size: number,
  context: Context,
  rule?: BitRule,
): Promise<Omit<Points, "positions">> {
  const plain = await plainWeightsOf(reader, size, context);
  if (rule === undefined || size === 0 || !reader.has("bitWeights")) return { weights: plain };
  const words = await wordsOf(reader), bitCount = 32 * words.length, { numerator = bitCount, offset } = rule;
  const byCount = new Float64Array(bitCount + 1).map((_, count) =>
    offset + count > 0 ? numerator / (offset + count) : 0
  );
  const values = new Float64Array(size), setInAnyRow = new Uint32Array(words.length);
  await context.pacer.inChunks(size, (start, end) => {
    for (let row = start; row < end; row++) {
      let count = 0;
      for (let word = 0; word < words.length; word++) {
        count += popcount(words[word][row]);
        setInAnyRow[word] |= words[word][row];
      }
      values[row] = weightAt(plain.values, row) * byCount[count];
    }
  }, words.length);
  const used = setInAnyRow.reduce((count, word) => count + popcount(word), 0);
  if (used < bitCount && size >= ROWS_TO_JUDGE_BITS && rule.numerator === undefined) {
    context.warn(
      `In ${reader.label}, only ${used} of the ${bitCount} bits of bitWeights are set in any row, but all count as ` +
        "realisations. If there were fewer, give their number as bitNumerator",
    );
  }
  return { weights: await sumWeights(values, context.pacer), bits: { words, byCount, plainWeights: plain.values } };
}

async function wordsOf(reader: CatalogReader): Promise<Uint32Array[]> {
  const columns = reader.given("bitWeights"), where = `bitWeights of ${reader.label}`;
  if (!Array.isArray(columns) || columns.length === 0 || typeof columns[0] !== "object") {
    const given = isList(columns) && columns.length > 0 ? "one column; write [column]" : quote(columns);
    throw new TypeError(`${where} must be an array of 32-bit columns, but is ${given}`);
  }
  if (columns.length > MAX_WORDS) {
    throw new RangeError(
      `${where} has ${columns.length} columns, but at most ${MAX_WORDS} are allowed. Are they rows?`,
    );
  }
  const words: Uint32Array[] = [];
  for (const [index, column] of columns.entries()) {
    const name = `bitWeights[${index}]`, rule = "must be a whole number of 32 bits; split 64 bits into two columns";
    const values = await reader.wholeNumbers(name, [-(2 ** 31), 2 ** 32 - 1], rule, column ?? null);
    if (values instanceof Float32Array) {
      throw new TypeError(`Column ${name} of ${reader.label} is float32, which cannot hold 32 bits; use a Uint32Array`);
    }
    words.push(column instanceof Uint32Array ? column : new Uint32Array(values));
  }
  return words;
}

/** Adds up the bits in ever wider fields. */
function popcount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555), nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

async function plainWeightsOf(reader: CatalogReader, size: number, context: Context): Promise<Weights> {
  const given = reader.given("weights");
  if (given === undefined) {
    const lookalike = reader.names.find((name) => /^(w|weights?)$/i.test(name) && reader.has(name));
    if (lookalike) context.warn(`Column ${lookalike} of ${reader.label} is ignored; name it weights to use it`);
    return equalWeights(1, size);
  }
  if (typeof given === "number") {
    if (Math.abs(finiteNumber(`weights of ${reader.label}`, given)) <= LARGEST_VALUE) return equalWeights(given, size);
    throw new RangeError(`weights of ${reader.label} must be at most ${LARGEST_VALUE} in size, but is ${given}`);
  }
  const { values, min, max } = await reader.column("weights");
  return min < max ? sumWeights(values, context.pacer) : equalWeights(size > 0 ? min : 1, size);
}

/** The weights of `size` points that each weigh `weight`. */
export function equalWeights(weight: number, size: number): Weights {
  const squared = weight * weight;
  return {
    values: weight,
    sum: weight * size,
    sumOfSquares: squared * size,
    sumOverPairs: squared * (size * size - size),
  };
}

/** Pairs are summed directly, since (sum w)^2 - sum w^2 cancels when one weight dominates. */
async function sumWeights(values: Numbers, pacer: Pacer): Promise<Weights> {
  const total = { values, sum: 0, sumOfSquares: 0, sumOverPairs: 0 };
  // Summing each chunk by itself also keeps rounding from piling up.
  await pacer.inChunks(values.length, (start, end) => {
    let sum = 0, squares = 0, pairs = 0;
    for (let row = start; row < end; row++) {
      const weight = values[row];
      pairs += weight * sum;
      squares += weight * weight;
      sum += weight;
    }
    total.sumOverPairs += 2 * (pairs + sum * total.sum);
    total.sumOfSquares += squares;
    total.sum += sum;
  });
  return total;
}
