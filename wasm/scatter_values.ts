/** The scatter kernel's second pass: for each pair of each strip, it stores s or rp, and pi. */
import { Second, Sight } from "./abi.ts";
import { type One, type Two, valueOf, type WithMu, type WithoutSecond, type WithPi, type Zero } from "./choice.ts";
import { Job } from "./job.ts";
import { type Node, RUN_BYTES } from "./node.ts";
import { Errors, WIDEST_CHORD } from "./scatter_errors.ts";
import { originDistance, QUARTER_BYTES, rowsOf } from "./scatter_rows.ts";
import { ROWS, STRIP_BYTES, STRIP_PI, STRIPS } from "./scratch.ts";
import { Constants, lane, mulAdd, mulSubtract } from "./simd.ts";

enum Geometry {
  Box,
  NarrowMidpoint,
  AnySight,
}
type InBox = Zero;
type AtNarrowMidpoint = One;
type AlongAnySight = Two;

/** Each case gets its own copy of the loop. */
export function measureStrips(a: Node): void {
  if (Job.second == Second.None) measureAll<InBox, WithoutSecond>(a);
  else if (Job.second == Second.Pi) measureWith<WithPi>(a);
  else measureWith<WithMu>(a);
}

// @inline
function measureWith<S>(a: Node): void {
  if (!Job.onSky) measureAll<InBox, S>(a);
  else if (Errors.narrow) measureAll<AtNarrowMidpoint, S>(a);
  else measureAll<AlongAnySight, S>(a);
}

function measureAll<G, S>(a: Node): void {
  const geometry = valueOf<G>(), second = valueOf<S>();
  const onSky = geometry != Geometry.Box, scratch = Job.scratch, origin = originDistance(a);
  for (let quarter: u32 = 0, strip = scratch + STRIPS; quarter < 4; quarter++) {
    const lanes = a.block + quarter * QUARTER_BYTES;
    const x0 = v128.load(lanes), y0 = v128.load(lanes, RUN_BYTES), z0 = v128.load(lanes, 2 * RUN_BYTES);
    const x1 = v128.load(lanes + 16), y1 = v128.load(lanes + 16, RUN_BYTES), z1 = v128.load(lanes + 16, 2 * RUN_BYTES);
    const depth0 = onSky ? v128.load(lanes, 3 * RUN_BYTES) : z0;
    const depth1 = onSky ? v128.load(lanes + 16, 3 * RUN_BYTES) : z1;
    for (let rows = rowsOf(quarter); rows != 0; rows &= rows - 1, strip += STRIP_BYTES) {
      const row = v128.load(scratch + 16 * ctz(rows), ROWS), x = lane(row, 0), y = lane(row, 1), z = lane(row, 2);
      if (onSky) {
        const depth = lane(row, 3), distance = f32x4.add(depth, origin);
        const chord0 = squaredLength(f32x4.sub(x, x0), f32x4.sub(y, y0), f32x4.sub(z, z0));
        measureOnSky(strip, geometry, second, chord0, f32x4.sub(depth, depth0), f32x4.add(depth0, origin), distance);
        const chord1 = squaredLength(f32x4.sub(x, x1), f32x4.sub(y, y1), f32x4.sub(z, z1));
        measureOnSky(
          strip + 16,
          geometry,
          second,
          chord1,
          f32x4.sub(depth, depth1),
          f32x4.add(depth1, origin),
          distance,
        );
      } else {
        measureInBox(strip, second, f32x4.sub(x, x0), f32x4.sub(y, y0), f32x4.sub(z, z0));
        measureInBox(strip + 16, second, f32x4.sub(x, x1), f32x4.sub(y, y1), f32x4.sub(z, z1));
      }
    }
  }
}

// @inline
export function squaredLength(x: v128, y: v128, z: v128): v128 {
  return mulAdd(z, z, mulAdd(y, y, f32x4.mul(x, x)));
}

// @inline
function measureInBox(values: usize, second: Second, dx: v128, dy: v128, dz: v128): void {
  v128.store(values, f32x4.sqrt(second == Second.Pi ? mulAdd(dy, dy, f32x4.mul(dx, dx)) : squaredLength(dx, dy, dz)));
  if (second != Second.None) v128.store(values, dz, STRIP_PI);
}

/** `chord` is c^2 and `rise` is d2 - d1. With q = d1 d2 c^2, s^2 = q + rise^2. */
// @inline
function measureOnSky(
  values: usize,
  geometry: Geometry,
  second: Second,
  chord: v128,
  rise: v128,
  d1: v128,
  d2: v128,
): void {
  const product = f32x4.mul(d1, d2), q = f32x4.mul(product, chord), sum = f32x4.add(d1, d2), one = Constants.one;
  let pi = rise, across = q;
  if (geometry == Geometry.NarrowMidpoint) {
    // With t = rise / sum and g = 1 / sqrt(1 - c^2 (1 - t^2) / 4): pi = rise g, and rp^2 = q (1 - (t g)^2).
    const tilt = f32x4.div(rise, sum), x = f32x4.mul(chord, mulSubtract(tilt, tilt, one));
    const stretch = mulAdd(mulAdd(mulAdd(Constants.stretch3, x, Constants.stretch2), x, Constants.stretch1), x, one);
    const lean = f32x4.mul(tilt, stretch);
    pi = f32x4.mul(rise, stretch);
    across = f32x4.mul(q, mulSubtract(lean, lean, one));
  } else if (Job.sight == Sight.Midpoint) {
    // The line of sight has l^2 = sum^2 - q; pi l = rise sum; and (rp l)^2 = q (4 d1 d2 - q).
    const inverse = f32x4.div(one, f32x4.sub(f32x4.mul(sum, sum), q)), twice = f32x4.add(product, product);
    pi = f32x4.mul(f32x4.mul(rise, sum), f32x4.sqrt(inverse));
    across = f32x4.mul(f32x4.mul(q, f32x4.sub(f32x4.add(twice, twice), q)), inverse);
  } else if (Job.sight != Sight.Radial) {
    // With a lever of -d2 or d1, pi = rise + lever c^2 / 2 and rp^2 = lever^2 c^2 (1 - c^2 / 4).
    const lever = Job.sight == Sight.FirstPoint ? f32x4.neg(d2) : d1, turn = f32x4.mul(lever, chord);
    const sag = f32x4.mul(turn, Constants.half);
    pi = f32x4.add(rise, sag);
    across = mulSubtract(sag, sag, f32x4.mul(lever, turn));
  }
  // All bits set make a NaN, which marks a pair as nearly opposite.
  if (geometry == Geometry.AnySight) pi = v128.or(pi, f32x4.gt(chord, f32x4.splat(<f32> WIDEST_CHORD)));
  v128.store(values, f32x4.sqrt(second == Second.Pi ? across : mulAdd(rise, rise, q)));
  v128.store(values, pi, STRIP_PI);
}
