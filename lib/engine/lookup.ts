/** How the scatter kernel finds a float32 value's bin. `AxisSlot` describes the fields. */
import { Lookup } from "../../wasm/abi.ts";

const UNIT_ROUNDOFF = 2 ** -24;

/**
 * Edges count as even if none is further from its place than this share of a bin, which is added to the error. More is
 * allowed where a table would be large, as for thousands of edges that were rounded to float32.
 */
const EVEN_WITHIN = { few: 1e-4, many: 0.02 };
const MANY_BINS = 1000;

/** A table's positions start at 1/2 and end here at the latest, and it has at most 2^12 cells in each octave. */
const LAST_POSITION = 2 ** 30;
const MAX_CELL_BITS = 12;

/** Values are near 1 at most, so float32 cannot use a finer first gap. */
const FINEST_GAP = 2 ** -24;

/**
 * The kernel's logarithm would leave too many pairs in doubt with more bins than this in an octave, and fails where
 * the squares of lengths run out of exponents.
 */
const MOST_LOG_BINS = 16;
const LEAST_LOG = -60;

export interface BinLookup {
  kind: Lookup;
  scale: number;
  offset: number;
  min: number;
  max: number;
  error: number;
  /** Pairs of an edge and the padded bin below it. Even edges need none. */
  table?: Float32Array;
  cellShift: number;
}

/** An axis in the kernels' units. A closed end is an edge that no value can pass. */
export interface ScaledAxis {
  edges: Float64Array;
  closedBelow: boolean;
  closedAbove: boolean;
  /** No value is larger than this in size. */
  extent: number;
  /** How far from the truth an edge may be assumed to lie. */
  doubt: number;
}

/** The fastest lookup that suits the edges. Only the first axis can be logarithmic. */
export function lookupFor(axis: ScaledAxis, isFirst: boolean): BinLookup {
  const { reached, skipped } = withinExtent(axis);
  const lookup = evenLookup(reached) ?? (isFirst ? logLookup(reached) : undefined);
  return lookup === undefined ? tableLookup(reached, skipped) : afterBins(lookup, skipped);
}

/** Leaves out the edges that no value reaches, such as those of catch-all bins, and counts those left out below. */
function withinExtent(axis: ScaledAxis): { reached: ScaledAxis; skipped: number } {
  const { edges, extent } = axis;
  const first = edges.findIndex((edge) => edge >= -extent), last = edges.findLastIndex((edge) => edge <= extent);
  if (first < 0 || last <= first) return { reached: axis, skipped: 0 };
  const closedBelow = axis.closedBelow && first === 0, closedAbove = axis.closedAbove && last === edges.length - 1;
  return { reached: { ...axis, edges: edges.subarray(first, last + 1), closedBelow, closedAbove }, skipped: first };
}

/** A lookup without a table, for edges that have `skipped` others before them. */
function afterBins(lookup: BinLookup, skipped: number): BinLookup {
  return { ...lookup, offset: lookup.offset + skipped, min: lookup.min + skipped, max: lookup.max + skipped };
}

/** The position is the padded bin's number at the middle of each bin. */
function evenLookup({ edges, closedBelow, closedAbove, doubt }: ScaledAxis): BinLookup | undefined {
  const bins = edges.length - 1, scale = bins / (edges[bins] - edges[0]);
  let deviation = 0;
  for (let i = 0; i <= bins; i++) deviation = Math.max(deviation, Math.abs((edges[i] - edges[0]) * scale - i));
  const allowed = bins > MANY_BINS ? EVEN_WITHIN.many : EVEN_WITHIN.few;
  if (!(deviation < allowed && scale > 1 / LAST_POSITION && scale < LAST_POSITION)) return undefined;
  const offset = 0.5 - edges[0] * scale;
  const error = deviation + doubt * scale + 4 * UNIT_ROUNDOFF * (Math.abs(offset) + 1);
  const [min, max] = [closedBelow ? 1 : 0, closedAbove ? bins : bins + 1];
  return { kind: Lookup.Even, scale, offset, min, max, error, cellShift: 0 };
}

/** Edges that are even in the logarithm, perhaps after a first bin from 0. */
function logLookup(axis: ScaledAxis): BinLookup | undefined {
  const skipped = axis.closedBelow ? 1 : 0;
  const edges = axis.edges.subarray(skipped).map((edge) => Math.log2(edge));
  const even = evenLookup({ ...axis, edges, closedBelow: false });
  if (even === undefined || even.scale > MOST_LOG_BINS || edges[0] < LEAST_LOG) return undefined;
  return afterBins({ ...even, kind: Lookup.Log }, skipped);
}

/**
 * The position is 1 at the first edge and 2 at the second. Cells are even within each octave of it, so one table suits
 * logarithmic bins and most others.
 */
function tableLookup({ edges, closedBelow, closedAbove, doubt }: ScaledAxis, skipped: number): BinLookup {
  const gap = Math.min(1, Math.max(FINEST_GAP, edges[1] - edges[0] || 0));
  const scale = 1 / gap, offset = 1 - Math.min(edges[0], LAST_POSITION) * scale;
  const all = edges.map((edge) => edge * scale + offset);
  const [min, max] = [0.5, Math.fround(Math.min(LAST_POSITION, 1.25 * all[all.length - 1]))];
  const cellShift = 23 - cellBitsFor(all);
  const open = all.subarray(closedBelow ? 1 : 0, closedAbove ? -1 : undefined);
  const table = fillTable(
    open,
    skipped + (closedBelow ? 1 : 0),
    bitsOf(min) >> cellShift,
    bitsOf(max) >> cellShift,
    cellShift,
  );
  return {
    kind: Lookup.Table,
    scale,
    offset,
    min,
    max,
    error: doubt * scale + 4 * UNIT_ROUNDOFF * (Math.abs(offset) + 1),
    table,
    cellShift,
  };
}

/** Enough cells in an octave that no three in a row hold two edges. */
function cellBitsFor(positions: Float64Array): number {
  let crowding = 1;
  for (let i = 1; i < positions.length && positions[i] < LAST_POSITION; i++) {
    crowding = Math.max(crowding, positions[i] / (positions[i] - positions[i - 1]));
  }
  return Math.min(MAX_CELL_BITS, Math.ceil(Math.log2(4 * crowding)));
}

function fillTable(
  edges: Float64Array,
  firstBin: number,
  firstCell: number,
  lastCell: number,
  shift: number,
): Float32Array {
  const table = new Float32Array(2 * (lastCell - firstCell + 1));
  let below = 0;
  for (let cell = firstCell, entry = 0; cell <= lastCell; cell++, entry += 2) {
    const [from, to] = [floatOf((cell - 1) << shift), floatOf((cell + 2) << shift)];
    while (below < edges.length && edges[below] < from) below++;
    // The last cell also takes all larger positions, and cannot tell them apart.
    const crowded = edges[below + 1] <= to || (cell === lastCell && edges[edges.length - 1] >= floatOf(cell << shift));
    table[entry] = crowded ? NaN : edges[below] <= to ? edges[below] : Infinity;
    table[entry + 1] = firstBin + below;
  }
  return table;
}

const float = new Float32Array(1), bits = new Int32Array(float.buffer);

function bitsOf(value: number): number {
  float[0] = value;
  return bits[0];
}

function floatOf(pattern: number): number {
  bits[0] = pattern;
  return float[0];
}
