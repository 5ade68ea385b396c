/**
 * Sums every pair between two blocks of proxies, two at a time in float64. One function serves all spins and geometries,
 * which are chosen at compile time.
 *
 * With d the step from the first point to the second, and b its length across the line of sight, a field's vector v is
 * turned to the pair's direction as (v.d + i v'.d) / b, where v' is v after a quarter turn. On the sky that holds at
 * both ends of the great circle. Raising it to the spin gives the turned field.
 */
import { Geometry, Second } from "./abi.ts";
import { type One, type Two, valueOf, type Zero } from "./choice.ts";
import { noteFieldTerms } from "./field_cells.ts";
import { addEntries, type Entry, ENTRY_BYTES, FULL_BYTES } from "./field_entries.ts";
import { Fields, Places } from "./field_job.ts";
import { Doubles, fma, fms } from "./field_math.ts";
import { Block, type Proxy } from "./field_proxies.ts";
import { Image } from "./image.ts";
import { Job } from "./job.ts";
import type { Node } from "./node.ts";
import { FIELD_ENTRIES, FIELD_GROUPS } from "./scratch.ts";
import { Sheet } from "./sheet.ts";

/** Two proxies, one in each lane. */
@unmanaged
export class Group {
  distance: v128;
  count: v128;
  weight: v128;
  fieldX: v128;
  fieldY: v128;
  fieldZ: v128;
  turnedX: v128;
  turnedY: v128;
  turnedZ: v128;
  x: v128;
  y: v128;
  z: v128;
}

const GROUP_BYTES: usize = offsetof<Group>();

export function sumFields(a: Node, b: Node): void {
  Sheet.isUsed = true;
  if (Fields.geometry == Geometry.Plane) sumIn<Zero>(a, b);
  else if (Fields.geometry == Geometry.Sphere) sumIn<One>(a, b);
  else sumIn<Two>(a, b);
  noteFieldTerms(Block.of(a).count * Block.of(b).count);
}

/** The first spin is 0, or the same as the second. */
// @inline
function sumIn<Where>(a: Node, b: Node): void {
  if (Fields.secondSpin == 0) sumBlocks<Where, Zero, Zero>(a, b);
  else if (Fields.firstSpin == 1) sumBlocks<Where, One, One>(a, b);
  else if (Fields.firstSpin == 2) sumBlocks<Where, Two, Two>(a, b);
  else if (Fields.secondSpin == 1) sumBlocks<Where, Zero, One>(a, b);
  else sumBlocks<Where, Zero, Two>(a, b);
}

function sumBlocks<Where, FirstSpin, SecondSpin>(a: Node, b: Node): void {
  const first = Block.of(a), second = Block.of(b), start = Job.scratch + FIELD_GROUPS;
  let end = start;
  for (let j: u32 = 0; j < second.count; j += 2, end += GROUP_BYTES) {
    const isFull = j + 1 < second.count;
    fillGroup<Where>(changetype<Group>(end), second.at(j), second.at(j + u32(isFull)), isFull);
  }
  const entries = Job.scratch + FIELD_ENTRIES;
  let next = entries;
  for (let i: u32 = 0; i < first.count; i++) {
    fillGroup<Where>(changetype<Group>(end), first.at(i), first.at(i), true);
    // Within a leaf a point may meet itself, but no bin holds a separation of 0.
    const skipped = a == b ? (i + 1) >> 1 : 0, lanes = i32x4(i, 2 * skipped, i, 2 * skipped + 1);
    next = pairRow<Where, FirstSpin, SecondSpin>(start + skipped * GROUP_BYTES, end, lanes, next);
    if (next - entries < FULL_BYTES && i + 1 < first.count) continue;
    addEntries<FirstSpin>(entries, next, a, b);
    next = entries;
  }
}

/** Unless the group `isFull`, its second lane holds nothing. */
// @inline
function fillGroup<Where>(group: Group, first: Proxy, second: Proxy, isFull: bool): void {
  const kept = i64x2(-1, -i64(isFull));
  const x = f64x2(first.x, second.x), y = f64x2(first.y, second.y), z = f64x2(first.z, second.z);
  const fieldX = v128.and(f64x2(first.fieldX, second.fieldX), kept);
  const fieldY = v128.and(f64x2(first.fieldY, second.fieldY), kept);
  const fieldZ = v128.and(f64x2(first.fieldZ, second.fieldZ), kept);
  group.z = z;
  group.y = y;
  group.x = x;
  // The quarter turn leads from a field's second direction to its first. The sky is seen from inside.
  const isPlane = valueOf<Where>() == Geometry.Plane;
  if (!isPlane) group.turnedZ = fms(y, fieldX, f64x2.mul(x, fieldY));
  group.turnedY = isPlane ? f64x2.neg(fieldX) : fms(x, fieldZ, f64x2.mul(z, fieldX));
  group.turnedX = isPlane ? fieldY : fms(z, fieldY, f64x2.mul(y, fieldZ));
  group.fieldZ = fieldZ;
  group.fieldY = fieldY;
  group.fieldX = fieldX;
  group.weight = v128.and(f64x2(first.weight, second.weight), kept);
  group.count = v128.and(f64x2(first.count, second.count), kept);
  if (valueOf<Where>() == Geometry.Deep) group.distance = f64x2(first.distance, second.distance);
}

/**
 * Pairs the proxy that fills the group at `end` with the groups from `start` on. `lanes` numbers the first of those
 * pairs. Writes entries from `next` on, and returns their end.
 */
function pairRow<Where, FirstSpin, SecondSpin>(start: usize, end: usize, lanes: v128, next: usize): usize {
  const own = changetype<Group>(end), isPlane = valueOf<Where>() == Geometry.Plane;
  const x = f64x2.sub(own.x, f64x2.splat(f64x2.extract_lane(Image.shiftXY, 0)));
  const y = f64x2.sub(own.y, f64x2.splat(f64x2.extract_lane(Image.shiftXY, 1)));
  const z = f64x2.sub(own.z, f64x2.splat(f64x2.extract_lane(Image.shiftZD, 0)));
  const count = own.count, weight = own.weight, distance = own.distance;
  const fieldX = own.fieldX, fieldY = own.fieldY, fieldZ = own.fieldZ;
  const turnedX = own.turnedX, turnedY = own.turnedY, turnedZ = own.turnedZ;
  const nextLanes = i32x4(0, 2, 0, 2);
  for (let address = start; address < end; address += GROUP_BYTES, lanes = i32x4.add(lanes, nextLanes)) {
    const other = changetype<Group>(address), entry = changetype<Entry>(next);
    const dz = f64x2.sub(other.z, z), dy = f64x2.sub(other.y, y), dx = f64x2.sub(other.x, x);
    const inPlane = fma(dx, dx, f64x2.mul(dy, dy)), step = fma(dz, dz, inPlane);
    const baseline = f64x2.pmax(isPlane ? inPlane : squaredSine(step), Doubles.tiny);
    const squared = valueOf<Where>() == Geometry.Deep ? squareInDepth(distance, other.distance, step, baseline) : step;
    if (!v128.any_true(f64x2.lt(squared, Places.reach))) continue;
    next += ENTRY_BYTES;
    entry.lanes = lanes;
    entry.squared = squared;
    entry.pairs = f64x2.mul(count, other.count);
    entry.weight = f64x2.mul(weight, other.weight);

    const scale = valueOf<SecondSpin>() == 0 ? baseline : scaleOf<FirstSpin, SecondSpin>(baseline);
    const along = dot<Where>(other.fieldX, other.fieldY, other.fieldZ, dx, dy, dz);
    const across = dot<Where>(other.turnedX, other.turnedY, other.turnedZ, dx, dy, dz);
    const real = valueOf<SecondSpin>() == 0 ? other.fieldX : f64x2.mul(scale, realPower<SecondSpin>(along, across));
    const imaginary = f64x2.mul(scale, imaginaryPower<SecondSpin>(along, across));
    if (valueOf<FirstSpin>() == 0) {
      entry.firstReal = fieldX;
    } else {
      const ownAlong = dot<Where>(fieldX, fieldY, fieldZ, dx, dy, dz);
      const ownAcross = dot<Where>(turnedX, turnedY, turnedZ, dx, dy, dz);
      const ownReal = realPower<FirstSpin>(ownAlong, ownAcross);
      const ownImaginary = imaginaryPower<FirstSpin>(ownAlong, ownAcross);
      entry.firstReal = valueOf<FirstSpin>() == 2 ? f64x2.mul(scale, ownReal) : ownReal;
      entry.firstImaginary = valueOf<FirstSpin>() == 2 ? f64x2.mul(scale, ownImaginary) : ownImaginary;
    }
    entry.secondReal = real;
    entry.secondImaginary = valueOf<SecondSpin>() == 0 ? f64x2.splat(0) : imaginary;
  }
  return next;
}

/** Opposite points have no direction. The floor keeps rounding from making a field of nothing there. */
// @inline
function squaredSine(squaredChord: v128): v128 {
  return f64x2.mul(squaredChord, f64x2.pmax(fms(squaredChord, Doubles.quarter, Doubles.one), Doubles.sineError));
}

/** The squared separation; or rp^2, which is |r1 x r2|^2 over the square of the midpoint's distance. */
// @inline
function squareInDepth(first: v128, second: v128, squaredChord: v128, squaredSine: v128): v128 {
  const product = f64x2.mul(first, second), gap = f64x2.sub(second, first), total = f64x2.add(first, second);
  if (Job.second == Second.None) return fma(product, squaredChord, f64x2.mul(gap, gap));
  const midpoint = f64x2.mul(Doubles.quarter, fms(product, squaredChord, f64x2.mul(total, total)));
  return f64x2.mul(f64x2.mul(product, squaredSine), f64x2.div(product, f64x2.pmax(midpoint, Doubles.tiny)));
}

/** 1 / b^spin for the second field. Two fields of spin 1 share one division, which then goes with the second. */
// @inline
function scaleOf<FirstSpin, SecondSpin>(squaredBaseline: v128): v128 {
  const isOdd = valueOf<FirstSpin>() + valueOf<SecondSpin>() == 1;
  return f64x2.div(Doubles.one, isOdd ? f64x2.sqrt(squaredBaseline) : squaredBaseline);
}

// @inline
function dot<Where>(x: v128, y: v128, z: v128, dx: v128, dy: v128, dz: v128): v128 {
  const inPlane = fma(x, dx, f64x2.mul(y, dy));
  return valueOf<Where>() == Geometry.Plane ? inPlane : fma(z, dz, inPlane);
}

// @inline
function realPower<Spin>(real: v128, imaginary: v128): v128 {
  return valueOf<Spin>() == 2 ? fms(imaginary, imaginary, f64x2.mul(real, real)) : real;
}

// @inline
function imaginaryPower<Spin>(real: v128, imaginary: v128): v128 {
  return valueOf<Spin>() == 2 ? f64x2.mul(f64x2.add(real, real), imaginary) : imaginary;
}
