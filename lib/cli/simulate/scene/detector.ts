/** The sky and the noise of `image`. */
import { type Image, jacobianAt, originOf, type Wcs } from "../../../core/mod.ts";
import { addNoise, type Noise } from "../../../sim/mod.ts";
import { type Place, type Position, seedAt } from "../language/mod.ts";

/** A level for each square arcsec and one for each pixel, which add up. */
type Sky = readonly [perArea: number, perPixel: number];

const SKY_KEYS = ["sky_level", "sky_level_pixel"];
const NOISE_KEYS = { Gaussian: ["sigma", "variance"], Poisson: SKY_KEYS, CCD: [...SKY_KEYS, "gain", "read_noise"] };

export class Detector {
  readonly #wcs: Wcs;
  /** It stays in the image. */
  readonly #sky: Sky;
  /** It leaves only its noise. */
  readonly #subtractedSky: Sky = [0, 0];
  readonly #seed: number = 0;
  readonly #noise?: { sigma: number } | { gain: number; readNoise: number };

  constructor(image: Place, wcs: Wcs) {
    const noise = image.at("noise");
    this.#wcs = wcs;
    this.#sky = skyAt(image);
    if (!noise.exists) return;
    const keys = noise.typed(NOISE_KEYS, "Poisson");
    noise.allow("type", ...keys);
    this.#subtractedSky = skyAt(noise);
    if (keys === NOISE_KEYS.Gaussian) {
      const key = noise.exactlyOne(...keys), level = noise.bounded("float", key, 0)!;
      this.#noise = { sigma: key === "sigma" ? level : Math.sqrt(level) };
    } else {
      const gain = noise.positive("gain") ?? 1;
      this.#noise = { gain, readNoise: noise.bounded("float", "read_noise", 0) ?? 0 };
    }
    // Whatever `index_key` says, no two stamps share their noise.
    this.#seed = seedAt(noise, noise.moment.counter(noise.moment.level));
  }

  /** The variance of a pixel that has this much light from objects. */
  varianceAt(position: Position, light = 0): number {
    const noise = this.#noise;
    if (noise === undefined || "sigma" in noise) return (noise?.sigma ?? 0) ** 2;
    const sky = this.#levelAt(this.#sky, position) + this.#levelAt(this.#subtractedSky, position);
    return (sky + light) / noise.gain + (noise.readNoise / noise.gain) ** 2;
  }

  /** The variance that a signal-to-noise ratio refers to. */
  backgroundFor(ratio: Place, position: Position): number {
    const variance = this.varianceAt(position);
    if (variance > 0) return variance;
    throw ratio.error("it needs image.noise, with a variance or a sky level above 0");
  }

  /** The inverse variances, with 0 where there is no noise. */
  weightsOf(clean: Image, withObjects: boolean): Image {
    const weightAt = (position: Position, i: number): number => {
      const variance = this.varianceAt(position, withObjects ? clean.data[i] : 0);
      return variance > 0 ? 1 / variance : 0;
    };
    return { ...clean, data: eachPixel(clean, weightAt) };
  }

  /** Adds the sky and the noise. Photons that were shot bring their own Poisson noise. */
  expose(clean: Image, isShot: boolean): Image {
    const lit = eachPixel(clean, (position, i) => this.#levelAt(this.#sky, position) + (isShot ? 0 : clean.data[i]));
    const noisy = this.withNoise({ ...clean, data: lit }, this.#seed);
    return isShot ? { ...clean, data: Float64Array.from(noisy.data, (value, i) => value + clean.data[i]) } : noisy;
  }

  /** Adds the noise alone, that of a sky which is not in the image included. */
  withNoise(image: Image, seed: number, lacksSky = false): Image {
    if (this.#noise === undefined) return image;
    const skyAt = (position: Position): number =>
      this.#levelAt(this.#subtractedSky, position) + (lacksSky ? this.#levelAt(this.#sky, position) : 0);
    const noise: Noise = "sigma" in this.#noise
      ? { type: "gaussian", seed, ...this.#noise }
      : { type: "ccd", seed, ...this.#noise, skyLevel: eachPixel(image, skyAt) };
    return addNoise(image, noise);
  }

  #levelAt([perArea, perPixel]: Sky, { x, y }: Position): number {
    if (perArea === 0) return perPixel;
    const [a, b, c, d] = jacobianAt(this.#wcs, x, y);
    return perPixel + perArea * Math.abs(a * d - b * c);
  }
}

function skyAt(place: Place): Sky {
  place.atMostOne(...SKY_KEYS);
  return [place.bounded("float", "sky_level", 0) ?? 0, place.bounded("float", "sky_level_pixel", 0) ?? 0];
}

function eachPixel(image: Image, valueAt: (position: Position, index: number) => number): Float64Array {
  const [left, bottom] = originOf(image), { width, height } = image, values = new Float64Array(width * height);
  for (let i = 0; i < values.length; i++) {
    values[i] = valueAt({ x: left + i % width, y: bottom + Math.floor(i / width) }, i);
  }
  return values;
}
