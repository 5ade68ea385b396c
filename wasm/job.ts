/** The job's settings. Each thread copies them into globals, which need no bounds check and are its own. */
import { AxisSlot, JOB_ADDRESS, RECORD_DISTANCE, RECORD_WEIGHT, type Second, Sight, Slot, Sum } from "./abi.ts";

// @inline
export function slot(index: i32): f64 {
  return load<f64>(JOB_ADDRESS + (<usize> index << 3));
}

/** A view of an axis's slots. Its bins are numbered with padding: 0 is below all edges, and `Bins + 1` above. */
@unmanaged
export class Axis {
  // @inline
  static at(index: i32): Axis {
    return changetype<Axis>(JOB_ADDRESS + 8 * (Slot.Axes + index * AxisSlot.Length));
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
  static sameCatalog: bool;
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
  static sumsFields: bool;
  static recordBytes: usize;
  static cellBytes: usize;
  static cellCopies: u32;
  static neighbors: usize;

  /** Whether any catalog has bits, and the number of their words if they weigh the pairs at hand. */
  static recordsHaveBits: bool;
  static bitWords: u32;
  static bitWeights: usize;
  static chordCut: f64;
  static chordReach: f64;
  /** Whether some pairs weigh other than the product of their points' weights. */
  static weighsPairs: bool;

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
  Job.sameCatalog = slot(Slot.SameCatalog) != 0;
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
  Job.sumsFields = Job.sum == Sum.Fields;
  Job.recordBytes = <usize> slot(Slot.RecordBytes);
  Job.cellBytes = <usize> slot(Slot.CellBytes);
  Job.cellCopies = <u32> slot(Slot.CellCopies);
  Job.neighbors = <usize> slot(Slot.Neighbors);

  Job.recordsHaveBits = !Job.sumsFields &&
    Job.recordBytes > <usize> (8 * (1 + (Job.onSky ? RECORD_DISTANCE : RECORD_WEIGHT)));
  Job.bitWords = <u32> slot(Slot.BitWords);
  Job.bitWeights = <usize> slot(Slot.BitWeights);
  Job.chordCut = slot(Slot.ChordCut);
  Job.chordReach = slot(Slot.ChordReach);
  Job.weighsPairs = Job.bitWords > 0 || Job.chordReach > 0;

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
