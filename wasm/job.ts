/** The job's settings. Each thread copies them into globals, which need no bounds check and are its own. */
import { AXES_SLOT, AxisSlot, JOB_ADDRESS, type Second, Sight, Slot, Sum, TreeSlot } from "./abi.ts";

// @inline
export function slot(index: i32): f64 {
  return load<f64>(JOB_ADDRESS + (<usize> index << 3));
}

/** A view of a tree's slots. */
@unmanaged
export class Tree {
  static at(index: i32): Tree {
    return changetype<Tree>(JOB_ADDRESS + 8 * (Slot.Trees + index * TreeSlot.Length));
  }

  // @inline
  get(field: TreeSlot): u32 {
    return <u32> load<f64>(changetype<usize>(this) + 8 * field);
  }
}

/** A view of an axis's slots. Its bins are numbered with padding: 0 is below all edges, and `Bins + 1` above. */
@unmanaged
export class Axis {
  // @inline
  static at(index: i32): Axis {
    return changetype<Axis>(JOB_ADDRESS + 8 * (AXES_SLOT + index * AxisSlot.Length));
  }

  // @inline
  get(field: AxisSlot): f64 {
    return load<f64>(changetype<usize>(this) + 8 * field);
  }
}

export class Job {
  static sight: Sight;
  static second: Second;
  static sum: Sum;
  static signed: bool;
  static sameTree: bool;
  static bothOrders: bool;
  static mirrored: bool;
  static permuted: bool;
  static lengthScale: f64;
  static depthFactor: f64;
  static sortedRun: u32;
  static maskEdges: i32;
  static rowRatio: f64;
  static rowFloor: f64;
  static rowWidth: f64;
  static columnWidth: f64;

  static periodic: bool;
  static periodX: f64;
  static periodY: f64;
  static periodZ: f64;
  static folded: bool;
  static foldSlack: f64;

  static onSky: bool;
  static averaged: bool;
  static recordBytes: usize;
  static cellBytes: usize;
  static cellCopies: u32;
  static neighbors: usize;

  /** Bins and edges of the first axis. */
  static rows: i32;
  static rowEdges: usize;
  /** Bins and edges of the second axis. Without one, there is one bin with infinite edges. */
  static columns: i32;
  static columnEdges: usize;
  /** The outer edges of both axes. */
  static rowStart: f64;
  static rowReach: f64;
  static columnStart: f64;
  static columnEnd: f64;
  /** The largest size of an edge of the second axis, and whether that axis leaves out any pairs. */
  static columnReach: f64;
  static cutsColumns: bool;

  /** This thread's private memory. */
  static scratch: usize;
}

export function readJob(scratch: usize): void {
  Job.scratch = scratch;
  Job.sight = <Sight> slot(Slot.Sight);
  Job.second = <Second> slot(Slot.Second);
  Job.sum = <Sum> slot(Slot.Sum);
  Job.signed = slot(Slot.Signed) != 0;
  Job.sameTree = slot(Slot.SameTree) != 0;
  Job.bothOrders = slot(Slot.BothOrders) != 0;
  Job.mirrored = slot(Slot.Mirrored) != 0;
  Job.permuted = slot(Slot.Permuted) != 0;
  Job.lengthScale = slot(Slot.LengthScale);
  Job.depthFactor = slot(Slot.DepthFactor);
  Job.sortedRun = <u32> slot(Slot.SortedRun);

  Job.maskEdges = <i32> slot(Slot.MaskEdges);
  Job.rowRatio = slot(Slot.RowRatio);
  Job.rowFloor = slot(Slot.RowFloor);
  Job.rowWidth = slot(Slot.RowWidth);
  Job.columnWidth = slot(Slot.ColumnWidth);

  Job.periodX = slot(Slot.PeriodX);
  Job.periodY = slot(Slot.PeriodY);
  Job.periodZ = slot(Slot.PeriodZ);
  Job.periodic = Job.periodX > 0;
  Job.folded = slot(Slot.Folded) != 0;
  Job.foldSlack = slot(Slot.FoldSlack);

  Job.onSky = Job.sight != Sight.Axis;
  Job.averaged = Job.sum == Sum.Separations || Job.sum == Sum.Angles;
  Job.recordBytes = Job.onSky ? 40 : 32;
  Job.cellBytes = <usize> slot(Slot.CellBytes);
  Job.cellCopies = <u32> slot(Slot.CellCopies);
  Job.neighbors = <usize> slot(Slot.Neighbors);

  Job.rows = <i32> Axis.at(0).get(AxisSlot.Bins);
  Job.rowEdges = <usize> Axis.at(0).get(AxisSlot.Edges);
  Job.columns = <i32> Axis.at(1).get(AxisSlot.Bins);
  Job.columnEdges = <usize> Axis.at(1).get(AxisSlot.Edges);
  Job.rowStart = edgeAt(Job.rowEdges, 0);
  Job.rowReach = edgeAt(Job.rowEdges, Job.rows);
  Job.columnStart = edgeAt(Job.columnEdges, 0);
  Job.columnEnd = edgeAt(Job.columnEdges, Job.columns);
  Job.columnReach = Job.signed ? max(-Job.columnStart, Job.columnEnd) : Job.columnEnd;
  Job.cutsColumns = Job.columnStart > -Infinity || Job.columnEnd < Infinity;
}

/** The edge between the padded bins `index` and `index + 1`. */
// @inline
export function edgeAt(edges: usize, index: i32): f64 {
  return load<f64>(edges + (<usize> index << 3));
}

/** The padded bin of `value`, which is known to lie in none after `last`. */
// @inline
export function binOf(edges: usize, last: i32, value: f64): i32 {
  let bin = 0;
  for (let candidates = last + 1; candidates > 1;) {
    const half = candidates >> 1;
    bin += half & -i32(value >= edgeAt(edges, bin + half - 1));
    candidates -= half;
  }
  return bin;
}
