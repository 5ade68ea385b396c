/**
 * The scatter kernel's last pass when separations are summed. Float32 is too coarse for the mean of a few short ones,
 * so pairs are measured again in float64, two at a time.
 */
import { RECORD_DISTANCE, Second, Sight, Sum } from "./abi.ts";
import { angleOf } from "./exact.ts";
import { Image } from "./image.ts";
import { Job } from "./job.ts";
import { type Node, pointAt } from "./node.ts";
import { coordinateOf, weightOf } from "./point.ts";
import { rowsOf } from "./scatter_rows.ts";
import { QUARTER_SIZE, STRIP_BYTES, STRIPS } from "./scratch.ts";
import { Constants } from "./simd.ts";
import { CELL_WEIGHT, hasCellWeights } from "./tally.ts";

/** Up to this chord, four terms of the arcsine's series are good to 3e-8. */
const SHORT_CHORD = 0.35;

export function addSeparations(a: Node, b: Node): void {
  const isPlain = !Job.folded && Job.sum == Sum.Separations && !(Job.onSky && Job.second == Second.Pi);
  if (isPlain) addPlain(a, b);
  else addGeneral(a, b);
}

function addPlain(a: Node, b: Node): void {
  addAll(a, b, true);
}

function addGeneral(a: Node, b: Node): void {
  addAll(a, b, false);
}

/** Goes through the strips of each quarter once for every two of its points. */
// @inline
function addAll(a: Node, b: Node, isPlain: bool): void {
  const shiftX = f64x2.splat(f64x2.extract_lane(Image.shiftXY, 0)),
    shiftY = f64x2.splat(f64x2.extract_lane(Image.shiftXY, 1));
  const shiftZ = f64x2.splat(f64x2.extract_lane(Image.shiftZD, 0)), ones = f64x2.promote_low_f32x4(Constants.one);
  const points = b.points,
    recordBytes = Job.recordBytes,
    weighted = hasCellWeights() && Job.bitWords == 0,
    projected = Job.second == Second.Pi;
  for (let quarter: u32 = 0, strips = Job.scratch + STRIPS; quarter < 4; quarter++) {
    const allRows = rowsOf(quarter);
    for (let lane: u32 = 0; lane < <u32> QUARTER_SIZE && allRows != 0; lane += 2) {
      const first = pointAt(a, quarter * QUARTER_SIZE + lane), second = pointAt(a, quarter * QUARTER_SIZE + lane + 1);
      const ax = both(first, second, 0), ay = both(first, second, 1), az = both(first, second, 2);
      const firstWeight = weightOf(first), secondWeight = weightOf(second);
      for (let rows = allRows, cells = strips + 4 * lane; rows != 0; rows &= rows - 1, cells += STRIP_BYTES) {
        const point = points + ctz(rows) * recordBytes;
        const bx = v128.load64_splat(point), by = v128.load64_splat(point, 8), bz = v128.load64_splat(point, 16);
        const dx = difference(ax, bx, shiftX, Job.periodX, isPlain),
          dy = difference(ay, by, shiftY, Job.periodY, isPlain);
        const dz = difference(az, bz, shiftZ, Job.periodZ, isPlain),
          across = f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy));
        let squared = projected && (isPlain || !Job.onSky) ? across : f64x2.add(across, f64x2.mul(dz, dz));
        if (!isPlain && projected && Job.onSky) {
          const pi = Job.sight == Sight.Radial
            ? f64x2.sub(v128.load64_splat(point, 8 * RECORD_DISTANCE), both(first, second, RECORD_DISTANCE))
            : project(dx, dy, dz, sight(ax, bx), sight(ay, by), sight(az, bz));
          squared = f64x2.pmax(f64x2.splat(0), f64x2.sub(squared, f64x2.mul(pi, pi)));
        }
        const lengths = !isPlain && Job.sum == Sum.Angles ? angles(squared) : f64x2.sqrt(squared);
        const addresses = load<u64>(cells), firstCell = <usize> addresses, secondCell = <usize> (addresses >> 32);
        v128.store(firstCell, f64x2.add(v128.load(firstCell), v128.shuffle<f64>(ones, lengths, 0, 2)));
        v128.store(secondCell, f64x2.add(v128.load(secondCell), v128.shuffle<f64>(ones, lengths, 1, 3)));
        if (!weighted) continue;
        store<f64>(firstCell, load<f64>(firstCell, CELL_WEIGHT) + firstWeight * weightOf(point), CELL_WEIGHT);
        store<f64>(secondCell, load<f64>(secondCell, CELL_WEIGHT) + secondWeight * weightOf(point), CELL_WEIGHT);
      }
    }
    strips += popcnt(allRows) * STRIP_BYTES;
  }
}

// @inline
function both(first: usize, second: usize, field: i32): v128 {
  return f64x2(coordinateOf(first, field), coordinateOf(second, field));
}

/** A pair that counts is nearest in the image being walked. Folded coordinates do not say which that is. */
// @inline
function difference(from: v128, to: v128, shift: v128, period: f64, isPlain: bool): v128 {
  const plain = f64x2.sub(to, from), periods = f64x2.splat(period);
  if (isPlain || !Job.folded) return f64x2.add(plain, shift);
  return f64x2.sub(plain, f64x2.mul(periods, f64x2.nearest(f64x2.div(plain, periods))));
}

// @inline
function sight(first: v128, second: v128): v128 {
  return Job.sight == Sight.Midpoint ? f64x2.add(first, second) : Job.sight == Sight.FirstPoint ? first : second;
}

/** This rounds just as `measure` does, since rp^2 = s^2 - pi^2 may leave nothing but that rounding. */
// @inline
function project(dx: v128, dy: v128, dz: v128, x: v128, y: v128, z: v128): v128 {
  const along = f64x2.add(f64x2.add(f64x2.mul(dx, x), f64x2.mul(dy, y)), f64x2.mul(dz, z));
  return f64x2.div(along, f64x2.sqrt(f64x2.add(f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y)), f64x2.mul(z, z))));
}

// @inline
function angles(squaredChords: v128): v128 {
  const chords = f64x2.sqrt(squaredChords);
  if (!i64x2.all_true(f64x2.le(chords, f64x2.splat(SHORT_CHORD)))) {
    return f64x2(angleOf(f64x2.extract_lane(chords, 0)), angleOf(f64x2.extract_lane(chords, 1)));
  }
  let series = f64x2.relaxed_madd(squaredChords, f64x2.splat(5.0 / 7168), f64x2.splat(3.0 / 640));
  series = f64x2.relaxed_madd(squaredChords, series, f64x2.splat(1.0 / 24));
  return f64x2.relaxed_madd(f64x2.mul(chords, squaredChords), series, chords);
}
