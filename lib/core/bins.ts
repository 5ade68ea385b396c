import { finiteNumber, positiveNumber, quote, wholeNumber } from "./checks.ts";
import { isList } from "./is_list.ts";

/** The most bins that a histogram may have. */
export const MAX_BINS = 1e7;

/**
 * The `count + 1` edges of equal bins from `min` to `max`, rounded as `numpy.linspace` rounds them.
 *
 * @example
 * ```ts
 * import { linearBins } from "@twopoint/twopoint";
 *
 * linearBins(0, 10, 4); // 0, 2.5, 5, 7.5, 10
 * ```
 */
export function linearBins(min: number, max: number, count: number): Float64Array {
  checkRange("linearBins", min, max, count);
  return pinEnds("linearBins", evenSteps(min, max, count), min, max);
}

/**
 * The `count + 1` edges of bins from `min` to `max` that are equal in the logarithm.
 *
 * @example
 * ```ts
 * import { logBins } from "@twopoint/twopoint";
 *
 * logBins(0.1, 100, 3); // 0.1, 1, 10, 100
 * ```
 */
export function logBins(min: number, max: number, count: number): Float64Array {
  positiveNumber("min of logBins", min);
  checkRange("logBins", min, max, count);
  const edges = evenSteps(Math.log10(min), Math.log10(max), count).map((exponent) => 10 ** exponent);
  return pinEnds("logBins", edges, min, max);
}

/** A sorted copy of the bin edges given as option `name`. They must be finite and distinct. */
export function sortedEdges(name: string, value: unknown): Float64Array {
  if (!isList(value)) {
    throw new TypeError(`${name} must be an array of bin edges, as from linearBins or logBins, but is ${quote(value)}`);
  }
  if (value.length < 2) throw new RangeError(`${name} needs at least 2 edges, but has ${value.length}`);
  if (value.length - 1 > MAX_BINS) {
    throw new RangeError(`${name} makes ${value.length - 1} bins, but at most ${MAX_BINS} are allowed`);
  }
  const edges = new Float64Array(value.length);
  for (let i = 0; i < edges.length; i++) {
    const edge = value[i];
    // Naming the element only when it is bad saves building millions of strings.
    edges[i] = Number.isFinite(edge) ? edge as number : finiteNumber(`${name}[${i}]`, edge);
  }
  const repeat = firstRepeat(edges) === undefined ? undefined : firstRepeat(edges.sort());
  if (repeat !== undefined) throw new RangeError(`${name} repeats the edge ${repeat}; each edge must appear once`);
  return edges;
}

function checkRange(owner: string, min: number, max: number, count: number): void {
  finiteNumber(`min of ${owner}`, min);
  finiteNumber(`max of ${owner}`, max);
  wholeNumber(`count of ${owner}`, count, 1, MAX_BINS);
  if (min >= max) throw new RangeError(`${owner} needs min below max, but min is ${min} and max is ${max}`);
  finiteNumber(`max - min of ${owner}`, max - min);
}

function evenSteps(start: number, stop: number, count: number): Float64Array {
  const step = (stop - start) / count;
  return new Float64Array(count + 1).map((_, i) => i * step + start);
}

/** Makes the end points exact, and refuses bins so narrow that rounding has merged their edges. */
function pinEnds(owner: string, edges: Float64Array, min: number, max: number): Float64Array {
  const count = edges.length - 1;
  edges[0] = min;
  edges[count] = max;
  if (firstRepeat(edges) === undefined) return edges;
  throw new RangeError(`${owner} cannot fit ${count} bins between ${min} and ${max} in float64; use fewer bins`);
}

/** The first edge that is not above the one before it. */
function firstRepeat(edges: Float64Array): number | undefined {
  for (let i = 1; i < edges.length; i++) if (edges[i] <= edges[i - 1]) return edges[i];
  return undefined;
}
