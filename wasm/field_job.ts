/** The settings of a job that sums fields. */
import { type Geometry, Slot } from "./abi.ts";
import { greater, square } from "./bounds.ts";
import { setDoubles } from "./field_math.ts";
import { Job, slot } from "./job.ts";

/**
 * The kernel's separations are good to this share: its logarithm to 7e-10, and a difference of coordinates that are
 * shifted by a period, or split into direction and distance, for separations down to 1e-8 of the coordinates.
 */
const SEPARATION_ERROR = 1e-7;

export class Fields {
  static geometry: Geometry;
  static firstSpin: i32;
  static secondSpin: i32;
  /** That of the tree which is being built. */
  static builtSpin: i32;
  static arcs: bool;
  static slopRatio: f64;
  static slopWidth: f64;
  static angleSlop: f64;
  /** Without it, only leaves are summed, and other nodes need no proxies. */
  static hasSlop: bool;
}

/** How the kernel finds a bin. Each is a float64 in both lanes. */
export class Places {
  static perLog: v128 = f64x2.splat(0);
  static perLength: v128 = f64x2.splat(0);
  static offset: v128 = f64x2.splat(0);
  static last: v128 = f64x2.splat(0);
  /** A place whose distance from a whole number has a larger square may belong to the next. */
  static sure: v128 = f64x2.splat(0);
  /** No pair with a larger square is in doubt. */
  static reach: v128 = f64x2.splat(0);
}

export function readFields(): void {
  setDoubles();
  Fields.geometry = <Geometry> slot(Slot.Geometry);
  Fields.firstSpin = <i32> slot(Slot.FirstSpin);
  Fields.secondSpin = <i32> slot(Slot.SecondSpin);
  Fields.arcs = slot(Slot.Arcs) != 0;
  Fields.slopRatio = slot(Slot.SlopRatio);
  Fields.slopWidth = slot(Slot.SlopWidth);
  Fields.angleSlop = slot(Slot.AngleSlop);
  Fields.hasSlop = Fields.angleSlop > 0;

  const perLog = slot(Slot.BinsPerLog), perLength = slot(Slot.BinsPerLength), offset = slot(Slot.BinOffset);
  const binsAtReach = perLength == 0 ? perLog : Job.rows + 1 - offset;
  Places.perLog = f64x2.splat(perLog);
  Places.perLength = f64x2.splat(perLength);
  Places.offset = f64x2.splat(offset);
  Places.last = f64x2.splat(Job.rows + 1);
  Places.sure = f64x2.splat(square(greater(0.5 - SEPARATION_ERROR * binsAtReach, 0)));
  Places.reach = f64x2.splat(Job.rowReach * (1 + 2 * SEPARATION_ERROR));
}
