import { type Digest, type Pacer, type Points, type Shard, type Triple, triple } from "../core/mod.ts";

/** The line of sight: an axis of a box, or a direction from the observer that depends on the pair. */
export type LineOfSight = "z" | "x" | "y" | "midpoint" | "firstpoint" | "endpoint" | "radial";

/** The second axis of a histogram. It is signed if its first edge is negative. */
export interface SecondAxis {
  /** With `"pi"` the first axis holds rp; otherwise it holds the whole separation. */
  quantity: "pi" | "mu";
  edges: Float64Array;
  los: LineOfSight;
}

/** Which histogram of pairs to make. */
export interface Query {
  /** The squares of the first axis's edges. */
  squaredEdges: Float64Array;
  second?: SecondAxis;
  /** The sides of a periodic box. No edge may reach beyond half of them. */
  periods?: Triple;
  /** Whether to sum the first axis's values, or the angles in radians of which they are chords. */
  summed?: "lengths" | "angles";
  /** Pairs whose directions have a smaller squared chord are dropped. It needs unit vectors, or a sight on the sky. */
  chordCut?: number;
}

/** How to sum fields over the pairs of a query whose bins are even in r or in ln r. */
export interface FieldRules {
  /** Whether directions lie in the plane of x and y, on the sphere of unit vectors, or on the sky of distant points. */
  geometry: "plane" | "sphere" | "deep";
  /** Whether r is the angle of a chord. The query's edges are still those of chords. */
  arcs: boolean;
  isLog: boolean;
  /** The first edge, and the width of a bin in r or in ln r. */
  start: number;
  binSize: number;
  /** How far a pair may stray, as a share of `binSize`, and in the radians of its direction. */
  binSlop: number;
  angleSlop: number;
}

/** A factor on the weight of each pair, linear in the squared chord between its directions, and 1 outside the table. */
export interface Upweights {
  squaredChords: Float64Array;
  values: Float64Array;
}

/** Hears a part of `wpairs`, or of the sums of fields, that comes from pairs between two patches, or within one. The array is reused. */
export type PatchListener = (first: number, second: number, wpairs: Float64Array) => Promise<void> | void;

/** One histogram of a count. If all its catalogs have bits, those weigh its pairs. */
export interface Term {
  /** One catalog, for the ordered pairs of its distinct points; or two, for the pairs between them. */
  catalogs: Points[];
  upweights?: Upweights;
  onPatches?: PatchListener;
}

/** How to run a count. Only `shard` changes the number of pairs. */
export interface Control {
  /** The most threads to use, the caller's included. By default, one for each core. */
  threads?: number;
  pacer: Pacer;
  /** Hears the share of the work that is done, up to but not including 1. */
  onProgress?: (fraction: number) => void;
  /** The most points in one tree. Larger catalogs are counted in blocks. */
  blockSize?: number;
  /** Which share of the pairs to count. */
  shard?: Shard;
  /** With `shard`, takes in what all shards must have decided alike. */
  digest?: Digest;
}

/** Sums over ordered pairs, with the first axis as the slow one. */
export interface Histogram {
  npairs: Float64Array;
  wpairs: Float64Array;
  separations: Float64Array;
}

/** Whether pi or mu keeps its sign. */
export function isSigned({ second }: Query): boolean {
  return second !== undefined && second.edges[0] < 0;
}

/** The number of bins along the first axis and along the second. */
export function shapeOf({ squaredEdges, second }: Query): [rows: number, columns: number] {
  return [squaredEdges.length - 1, second === undefined ? 1 : second.edges.length - 1];
}

/** The largest size of pi or mu that can count. */
export function depthOf({ edges }: SecondAxis): number {
  return Math.max(-edges[0], edges.at(-1)!);
}

/** The largest separation that can count, along any direction. */
export function reachOf({ squaredEdges, second }: Query): number {
  const depth = second?.quantity === "pi" ? depthOf(second) : 0;
  return Math.hypot(Math.sqrt(squaredEdges.at(-1)!), depth);
}

/** The same along each axis, which is less if the pairs that count fill a cylinder about one of them. */
export function reachesOf(query: Query): Triple {
  const { squaredEdges, second } = query, sight = second?.quantity === "pi" ? ["x", "y", "z"].indexOf(second.los) : -1;
  return triple((axis) =>
    sight < 0 ? reachOf(query) : axis === sight ? depthOf(second!) : Math.sqrt(squaredEdges.at(-1)!)
  );
}
