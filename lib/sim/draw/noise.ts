import {
  checkImage,
  checkKeys,
  finiteNumber,
  type Image,
  isList,
  oneOf,
  positiveNumber,
  Random,
} from "../../core/mod.ts";

/**
 * Noise and its seed. `sigma` and `skyLevel` are in the image's units for each pixel, as one number or one for each
 * pixel. The sky adds its noise but not its level. `gain` is electrons for each unit, and `readNoise` is in electrons.
 */
export type Noise =
  | { type: "gaussian"; seed: number; sigma: number | ArrayLike<number> }
  | { type: "poisson"; seed: number; skyLevel?: number | ArrayLike<number> }
  | { type: "ccd"; seed: number; skyLevel?: number | ArrayLike<number>; gain?: number; readNoise?: number };

type Detector = (value: number, pixel: number) => number;

const KEYS = { gaussian: ["sigma"], poisson: ["skyLevel"], ccd: ["skyLevel", "gain", "readNoise"] };

/**
 * A noisy copy of an image. It depends on the pixels and the seed alone.
 *
 * @example
 * ```ts
 * import { addNoise, draw, gaussian } from "@twopoint/twopoint/sim";
 *
 * const star = draw(gaussian({ fwhm: 0.8, flux: 1e4 }), { size: 24, scale: 0.2 });
 * addNoise(star, { type: "ccd", skyLevel: 300, gain: 1.7, readNoise: 5, seed: 1 });
 * ```
 */
export function addNoise(image: Image, noise: Noise): Image<Float64Array> {
  const { data: clean } = checkImage("image", image), detect = detectorOf(noise, clean.length);
  const data = new Float64Array(clean.length);
  for (let i = 0; i < data.length; i++) {
    data[i] = detect(Number.isFinite(clean[i]) ? clean[i] : finiteNumber(`data[${i}] of image`, clean[i]), i);
  }
  return { ...image, data };
}

function detectorOf(noise: Noise, pixels: number): Detector {
  const type = oneOf("type of noise", noise?.type ?? null, ["gaussian", "poisson", "ccd"]);
  checkKeys(`${type} noise`, noise, ["type", "seed", ...KEYS[type]]);
  const random = new Random(noise.seed);
  if (noise.type === "gaussian") {
    const sigma = levelsOf("sigma", noise.sigma, pixels);
    return (value, pixel) => value + sigma(pixel) * random.normal();
  }
  const { skyLevel = 0, gain = 1, readNoise = 0 } = noise as Extract<Noise, { type: "ccd" }>;
  const sky = levelsOf("skyLevel", skyLevel, pixels);
  positiveNumber("gain", gain);
  notNegative("readNoise", readNoise);
  return (value, pixel) => {
    // An FFT leaves empty pixels a little below 0. What cannot be counted is kept, so the mean stays right.
    const mean = gain * (value + sky(pixel)), electrons = mean > 0 ? random.poisson(mean) : mean;
    return (electrons + (readNoise > 0 ? readNoise * random.normal() : 0)) / gain - sky(pixel);
  };
}

function levelsOf(name: string, given: number | ArrayLike<number>, pixels: number): (pixel: number) => number {
  if (!isList(given)) {
    const level = notNegative(name, given);
    return () => level;
  }
  const levels = given as ArrayLike<number>;
  if (levels.length !== pixels) throw new RangeError(`${name} has ${levels.length} values for ${pixels} pixels`);
  return (pixel) => notNegative(name, levels[pixel]);
}

function notNegative(name: string, value: unknown): number {
  const number = finiteNumber(name, value);
  if (number < 0) throw new RangeError(`${name} must be at least 0, but is ${number}`);
  return number;
}
