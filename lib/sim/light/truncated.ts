/** The transform of a profile with a sharp edge, which rings too fast for a table in the logarithm. */
import { bessel } from "../bessel.ts";
import { once } from "./cache.ts";
import { hankelTransform } from "./hankel.ts";
import { cubicAt, nodesBetween } from "./quadrature.ts";
import { type Spectrum, spectrumOf } from "./radial.ts";

/** Up to this k times the edge, the transform is a table. Beyond, two terms of the edge's series are good to 1e-6. */
const TABLE_END = 128;

/** Cubic interpolation at this step is good to 1e-5 even for a flat disc. */
const STEP = 0.2;

/** Each even panel spans 8 radians at most. The first is split again and again, to follow a cusp. */
const EVEN_PANELS = 16, SPLITS = 14, SPLIT_RATIO = 2.5;

const NODES = nodesBetween([
  0,
  ...Array.from({ length: SPLITS }, (_, i) => SPLIT_RATIO ** (i - SPLITS) / EVEN_PANELS),
  ...Array.from({ length: EVEN_PANELS }, (_, i) => (i + 1) / EVEN_PANELS),
]);

/** In units of the edge, all profiles share these values of J0. Row i is for i - 1 steps. */
const besselRows = once(() =>
  Array.from(
    { length: TABLE_END / STEP + 4 },
    (_, i) => new Float64Array(NODES.map(({ x }) => bessel(0, Math.abs(i - 1) * STEP * x))),
  )
);

/** `brightness` continues smoothly beyond `edge`, and has unit flux within it. */
export function truncatedSpectrum(brightness: (r: number) => number, edge: number): Spectrum {
  const table = tabulate(brightness, edge);
  // The distant taper gives any law a finite flux, and is too gentle to matter beyond the table.
  const whole = hankelTransform((r) => brightness(r) * Math.exp(-((r / (8 * edge)) ** 4)));
  const rim = 2 * Math.PI * edge, height = brightness(edge), nudge = 1e-4 * edge;
  const slope = (brightness(edge + nudge) - brightness(edge - nudge)) / (2 * nudge);
  const at = (k: number): number => {
    const x = k * edge;
    if (x < TABLE_END) return cubicAt(table, x / STEP + 1);
    return whole.at(k) + rim * (height * bessel(1, x) + slope * bessel(0, x) / k) / k;
  };
  return spectrumOf(at, (k) => Math.min(1, whole.envelope(k) + rim * height * Math.sqrt(2 / (Math.PI * k * edge)) / k));
}

function tabulate(brightness: (r: number) => number, edge: number): Float64Array {
  const light = new Float64Array(
    NODES.map(({ x, weight }) => 2 * Math.PI * edge * edge * x * weight * brightness(x * edge)),
  );
  return new Float64Array(
    besselRows().map((row) => {
      let sum = 0;
      for (let j = 0; j < light.length; j++) sum += light[j] * row[j];
      return sum;
    }),
  );
}
