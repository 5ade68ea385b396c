/** What the kernels and the engine that drives them agree on. Both AssemblyScript and Deno load this file. */

/** Points in a leaf. Every leaf but a tree's last is full. */
export const LEAF_SIZE = 32;
export const NODE_BYTES = 96;

/**
 * A point is a record of float64: x, y, z, weight; with a line of sight on the sky, its distance; and last, if any
 * catalog of the job has bit weights, the address of its bits; or for `Sum.Fields`, its field's two components.
 */
export const RECORD_WEIGHT = 3;
export const RECORD_DISTANCE = 4;

/** A point's bits are uint64, which follow the float64 weight that it has apart from them. */
export const BITS_OFFSET = 8;

/** A total is four float64: pairs, weight, what rounding has added to that weight, and summed separation. */
export const TOTAL_BYTES = 32;

/** For `Sum.Fields` a total is these float64 instead. The last four multiply a part of each point's turned field. */
export enum FieldSum {
  Pairs,
  Weight,
  Separation,
  LogSeparation,
  RealReal,
  RealImaginary,
  ImaginaryReal,
  ImaginaryImaginary,
  Length,
}

/** For `Sum.Fields` every node has a block: a head, and then up to `LEAF_SIZE` proxies that stand for its points. */
export const PROXY_HEAD_BYTES = 32;
export const PROXY_BYTES = 72;
export const PROXY_BLOCK_BYTES = PROXY_HEAD_BYTES + LEAF_SIZE * PROXY_BYTES;

/** Where the directions of a field lie. */
export enum Geometry {
  /** In the plane of x and y. */
  Plane,
  /** On the unit sphere, as the points do. */
  Sphere,
  /** On the sky of an observer, from whom the points have distances. */
  Deep,
}

/**
 * A thread hands in its totals as sheets, which lie in a ring after these uint32. Without patches it fills one sheet;
 * with them, one for each task that finds pairs.
 */
export enum Ring {
  HandedIn,
  Collected,
}

/** A ring's counters take this much room, and so do the two uint32 patches that head each sheet. */
export const HEAD_BYTES = 64;

/** A subtree is two uint32: the address of its tree's slots, and its root's number as in a heap. */
export const SUBTREE_BYTES = 8;

/** Private working memory of one thread, apart from its histograms. */
export const SCRATCH_BYTES = 32768;

/** How pi is defined. `Axis` is the third coordinate; the others need distances. */
export enum Sight {
  Axis,
  Midpoint,
  FirstPoint,
  EndPoint,
  Radial,
}

/** What the second axis of the histogram holds. With `Pi` the first holds rp; otherwise it holds s. */
export enum Second {
  None,
  Pi,
  Mu,
}

/** What is summed over the pairs in a bin. Each of the first four includes those before it. */
export enum Sum {
  Pairs,
  Weights,
  Separations,
  /** The separations are chords, and their angles are summed. */
  Angles,
  /** Pairs for each point of the second tree, whose weight is its row in a shared table of uint32. */
  Neighbors,
  /** Each `FieldSum`. */
  Fields,
}

/** What a call of `step` found. */
export enum Step {
  Worked,
  /** There is nothing to do until another thread has finished its part of a tree, or collected a sheet. */
  Blocked,
  Done,
}

/** Memory starts with these uint32, which threads change atomically. */
export enum Counter {
  /** 1 once the caller has written all records. */
  RecordsReady,
  NextPages,
  NextBuildTask,
  TreesBuilt,
  NextCountTask,
  CountTasksDone,
}

/** A catalog has a tree for each patch, described by these float64. From `Records` to `BuildStates`, they are addresses. */
export enum TreeSlot {
  Patch,
  Size,
  Records,
  Nodes,
  Blocks,
  /** One uint32 for each node down to `BuildDepth`, numbered as in a heap. */
  BuildStates,
  /** The level whose subtrees are each built by one thread. */
  BuildDepth,
  /** That of the points' field. */
  Spin,
  Length,
}

/** How a position w gives a padded bin. */
export enum Lookup {
  /** It is the whole number nearest to w. */
  Even,
  /** The same, on the first axis only, with w linear in the logarithm. */
  Log,
  Table,
}

/** A histogram's axis is described by these float64. */
export enum AxisSlot {
  Bins,
  /** The address of the float64 edges, squared on the first axis. An end that no value can pass is infinite. */
  Edges,
  Lookup,
  /** In float32, a value v has the position w = clamp(v Scale + Offset, Min, Max); for `Log`, v is the value's log2. */
  Scale,
  Offset,
  Min,
  Max,
  /** The part of the error of w that does not depend on v. */
  Error,
  /** The address of a table with an entry for each cell of w. */
  Table,
  /** A cell is the set of float32 that agree but for this many low bits. */
  CellShift,
  Length,
}

/** The job is described by float64 from `JOB_ADDRESS` on. */
export const JOB_ADDRESS = 64;

export enum Slot {
  Sight,
  Second,
  Sum,
  /** 1 if pi or mu keeps its sign. */
  Signed,
  /** 1 if both sides are one catalog, whose trees have their records in one run. */
  SameCatalog,
  /** 1 if one catalog's pairs are visited in both orders. */
  BothOrders,
  /** 1 if each pair also counts in reverse, with pi or mu negated. */
  Mirrored,
  /** 1 if the caller has moved the line of sight from x or y to the third coordinate. */
  Permuted,
  /** The power of two that brings the largest separation near 1 for float32. */
  LengthScale,
  /** The factor on the third coordinate, or the distance, when the longest side of a node is chosen. */
  DepthFactor,
  /** The number of points below which the tree build stops sorting. */
  SortedRun,
  /** The mask kernel takes two leaves with at most this many edges between them. With -1 it takes none. */
  MaskEdges,
  /** No bin of the first axis ends beyond its start times `RowRatio` plus `RowFloor`, or is wider than `RowWidth`. */
  RowRatio,
  RowFloor,
  RowWidth,
  /** No bin of the second axis is wider than this. */
  ColumnWidth,
  /** The three periods, or 0 in an open box. */
  PeriodX,
  PeriodY,
  PeriodZ,
  /** 1 if coordinates must be folded into one period. */
  Folded,
  /** How far rounding can move a coordinate that is folded or shifted by a period. */
  FoldSlack,
  /** The size of a cell of the working histogram, and the number of copies of that histogram. */
  CellBytes,
  CellCopies,
  /** The address of the table for `Sum.Neighbors`. */
  Neighbors,
  RecordBytes,
  /** The number of uint64 in a point's bits, and the address of a pair's weight for each number of bits in common. */
  BitWords,
  BitWeights,
  /** Between directions, as squared chords: pairs below the cut are dropped, and none beyond the reach is changed. */
  ChordCut,
  ChordReach,
  /** The number of upweights, and the addresses of their ascending squared chords and of their values. */
  Upweights,
  UpweightChords,
  UpweightValues,
  /** For `Sum.Fields`: the geometry, the spin on each side, and 1 if chords are turned into angles. */
  Geometry,
  FirstSpin,
  SecondSpin,
  Arcs,
  /** The padded bin of r is the whole number nearest to `BinsPerLog` ln r + `BinsPerLength` r + `BinOffset`. */
  BinsPerLog,
  BinsPerLength,
  BinOffset,
  /** Proxies may move a separation r by `SlopRatio` r + `SlopWidth`, and a direction by `AngleSlop`. */
  SlopRatio,
  SlopWidth,
  AngleSlop,
  /** The size of one bin in a sheet. */
  TotalBytes,
  /** 1 if each task has a sheet of its own, and the number of sheets in a ring. */
  ByPatch,
  RingSheets,
  /** The number of trees that are still to be built, and the addresses at which their memory starts and ends. */
  NewTrees,
  NewStart,
  NewEnd,
  /** Lists of subtrees, each as an address and a length. A count's task is one of the first with one of the second. */
  BuildList,
  BuildLength,
  FirstList,
  FirstLength,
  SecondList,
  SecondLength,
  /** Two axes follow. */
  Axes,
}

export const JOB_SLOTS = Slot.Axes + 2 * AxisSlot.Length;

/** A panel is this many rows of a matrix. It holds them in groups of four, whose float64 values take turns. */
export const PANEL_ROWS = 48;
export const GROUP_ROWS = 4;
