/** The section `stamp`: from one object's values to the orders to draw it. */
import { jacobianAt, sum } from "../../../core/mod.ts";
import {
  convolve,
  type DrawMethod,
  type DrawOptions,
  type Profile,
  rotate,
  shift,
  stampSize,
  withFlux,
} from "../../../sim/mod.ts";
import { drawOrder, type Order, rootSumOfSquares, withFluxOfNorm } from "../drawing/mod.ts";
import { degreesAt, indexOf, Moment, Place, type Position, referenced, seedAt } from "../language/mod.ts";
import { Detector } from "./detector.ts";
import { DRAWING_KEYS, type Layout, missesImage, type Size, sizeAt } from "./layout.ts";
import { definePosition, pixelOf } from "./positions.ts";
import { profileAt, Skipped, TRANSFORMATION_KEYS, transformed } from "./profiles.ts";

export interface Stamp {
  moment: Moment;
  /** Where it is known before drawing. */
  size?: Size;
  /** An object that is skipped has none. */
  drawing?: { object: Order; psf?: Order; detector: Detector };
}

const PIXEL_TESTS = ["min_flux_frac", "min_snr", "max_snr"];
const KEYS = [
  "size",
  "xsize",
  "ysize",
  "image_pos",
  "world_pos",
  ...DRAWING_KEYS,
  "skip",
  "quick_skip",
  "reject",
  ...PIXEL_TESTS,
];
const TYPES = { Basic: KEYS, Ring: [...KEYS, "num", "full_rotation", "index", ...TRANSFORMATION_KEYS] };
const METHODS = { auto: "fft", fft: "fft", real_space: "fft", phot: "photons", no_pixel: "noPixel", sb: "sb" } as const;
const ACCURACIES = [
  ...[
    "minimum_fft_size",
    "folding_threshold",
    "stepk_minimum_hlr",
    "maxk_threshold",
    "kvalue_accuracy",
    "xvalue_accuracy",
  ],
  ...[
    "table_spacing",
    "realspace_relerr",
    "realspace_abserr",
    "integration_relerr",
    "integration_abserr",
    "shoot_accuracy",
  ],
];
const USUAL_TRIES = 20, MOST_RETRIES = 10_000, MOST_PHOTONS = 1e10, MOST_FFT = 2 ** 15;

/** Plans the object `index` of an image, again with other random values for as long as it is rejected. */
export function planStamp(image: Moment, layout: Layout, index: number): Stamp {
  const number = image.counter("obj_num") + index;
  const counters = { obj_num: number, obj_num_in_file: number - image.counter("start_obj_num") };
  for (let attempt = 0;; attempt++) {
    const moment = new Moment(image.job, "obj_num", counters, image, attempt), stamp = Place.root(moment).at("stamp");
    stamp.allow("type", ...stamp.typed(TYPES, "Basic"));
    const retries = ownerOf(stamp, "retry_failures").bounded("int", "retry_failures", 0, MOST_RETRIES);
    const tries = retries !== undefined
      ? retries + 1
      : ["reject", ...PIXEL_TESTS].some((key) => stamp.has(key))
      ? USUAL_TRIES
      : 1;
    try {
      const planned = new Attempt(stamp, layout, index).plan();
      if (planned !== undefined) return planned;
    } catch (error) {
      if (!((error as Error).cause instanceof RangeError) || attempt + 1 >= tries) throw error;
    }
    if (attempt + 1 >= tries) {
      throw stamp.error(`object ${number} was rejected ${tries} times. retry_failures allows more`);
    }
  }
}

/** `stamp`, or `image` if only that has the key. */
function ownerOf(stamp: Place, key: string): Place {
  const image = stamp.section("image");
  if (stamp.has(key)) image.needless([key], `stamp.${key} takes its place`);
  return !stamp.has(key) && image.has(key) ? image : stamp;
}

class Attempt {
  #size?: Size;
  #center?: Position;

  constructor(readonly stamp: Place, readonly layout: Layout, readonly index: number) {}

  /** Undefined if the object is rejected. */
  plan(): Stamp | undefined {
    const { stamp } = this, { moment } = stamp;
    this.#locate();
    const turn = this.#turnInRing();
    try {
      if (stamp.find("bool", "quick_skip") || stamp.find("bool", "skip")) throw new Skipped();
      if (stamp.find("bool", "reject")) return undefined;
      const drawing = this.#drawing(turn);
      return this.#passesPixelTests(drawing) ? { moment, size: this.#size, drawing } : undefined;
    } catch (thrown) {
      if (thrown instanceof Skipped) return { moment, size: this.#size };
      throw thrown;
    }
  }

  #locate(): void {
    const { stamp, layout } = this, { moment } = stamp, image = stamp.section("image");
    this.#size = sizeAt(stamp, "", layout.stampSize ?? sizeAt(image, "stamp_"));
    this.#checkTile();
    moment.define({ stamp_xsize: this.#size?.[0], stamp_ysize: this.#size?.[1] });
    const [pixel, world] = ["image_pos", "world_pos"].map((key) => ownerOf(stamp, key).at(key));
    if (pixel.exists && world.exists) throw pixel.error(`it and ${world.path} both place the object; keep only one`);
    if (world.exists && moment.variable("grid_xsize") !== undefined) {
      throw world.error("tiles have their own positions");
    }
    this.#center = pixel.exists
      ? pixel.read("position")
      : world.exists
      ? pixelOf(world, layout.wcs)
      : layout.positionOf?.(this.index, image);
    const [width, height] = this.#size ?? [0, 0];
    if (this.#center !== undefined) definePosition(moment, layout.wcs, this.#center);
    else moment.define({ image_pos: { x: (width + 1) / 2, y: (height + 1) / 2 } });
  }

  /** Where stamps that bring their own sky and noise overlap, a pixel would get those twice. */
  #checkTile(): void {
    const { stamp, layout } = this, steps = ["grid_xsize", "grid_ysize"].map((name) => stamp.moment.counter(name));
    if (layout.hasNoiseInStamps && this.#size?.some((side, axis) => side > steps[axis])) {
      throw stamp.error(`it is ${this.#size.join(" x ")}, but the tiles are ${steps.join(" x ")} apart`);
    }
  }

  /** The angle of a ring's member. All members have the galaxy of the first. */
  #turnInRing(): number | undefined {
    const { stamp } = this, { job } = stamp;
    if (stamp.typed(TYPES, "Basic") !== TYPES.Ring) return undefined;
    const count = stamp.bounded("int", "num", 1) ?? stamp.get("int", "num"), index = indexOf(stamp, count);
    if (index === 0) job.ringStart = stamp.moment;
    if (!job.ringStart) throw stamp.at("index").error(`a ring must start at 0, but this one starts at ${index}`);
    return index * (stamp.has("full_rotation") ? degreesAt(stamp, "full_rotation") : 180) / count;
  }

  #drawing(turn?: number): NonNullable<Stamp["drawing"]> {
    const { stamp } = this, [gal, psf] = [stamp.section("gal"), stamp.section("psf")];
    const blur = psf.exists ? profileAt(psf) : undefined;
    const galaxy = turn !== undefined
      ? transformed(rotate(profileAt(gal.when(stamp.job.ringStart!)), turn), stamp)
      : gal.exists || !blur
      ? profileAt(gal)
      : undefined;
    const detector = new Detector(stamp.section("image"), this.layout.wcs), main = galaxy ? gal : psf;
    const profile = convolve(...[galaxy, blur].filter((part) => part !== undefined));
    const options = this.#geometry(profile, this.#offset()), norm = normOf(main, detector);
    if (stamp.blaming(() => missesImage(this.layout, profile, options))) {
      stamp.job.warn("some objects lie beyond the image, and are skipped");
      throw new Skipped();
    }
    const object = this.#withMethod({ profile, options, norm, title: `object ${stamp.moment.counter("obj_num")}` });
    return {
      object,
      detector,
      psf: stamp.section("output").has("psf") ? this.#psfOrder(blur, object, detector) : undefined,
    };
  }

  #offset(): Position | undefined {
    return ownerOf(this.stamp, "offset").find("position", "offset");
  }

  #geometry(profile: Profile, offset?: Position): DrawOptions {
    const { stamp, layout } = this, { x, y } = positionOf(stamp);
    const limits = ownerOf(stamp, "gsparams").at("gsparams").allow("maximum_fft_size", ...ACCURACIES);
    limits.needless(ACCURACIES, "the accuracy is fixed");
    const options: DrawOptions = {
      wcs: { type: "affine", jacobian: jacobianAt(layout.wcs, x, y) },
      maxFftSize: limits.bounded("int", "maximum_fft_size", 2, MOST_FFT),
      offset,
      ...this.#center ? { center: this.#center } : { origin: [layout.origin, layout.origin] },
    };
    if (this.#size === undefined && layout.size === undefined) {
      const side = stamp.blaming(() => stampSize(profile, options));
      this.#size = [side, side];
      return options;
    }
    return { ...options, width: this.#size?.[0], height: this.#size?.[1] };
  }

  #withMethod(order: Order): Order {
    const owner = (key: string): Place => ownerOf(this.stamp, key);
    const method: DrawMethod = owner("draw_method").choice("draw_method", METHODS) ?? "fft";
    owner("max_extra_noise").needless(["max_extra_noise"], "every photon is shot");
    if (method !== "photons") {
      for (const key of ["n_photons", "poisson_flux"]) owner(key).needless([key], "it is for the draw_method phot");
      return { ...order, options: { ...order.options, method } };
    }
    const scaled = this.stamp.blaming(() => withFluxOfNorm(order)), { flux } = scaled.profile;
    const photons = owner("n_photons").bounded("int", "n_photons", 0, MOST_PHOTONS) || undefined;
    if (Math.abs(photons ?? flux) > MOST_PHOTONS) {
      throw this.stamp.error(`a flux of ${flux} is too many photons. Give n_photons`);
    }
    const poissonFlux = owner("poisson_flux").find("bool", "poisson_flux"),
      seed = seedAt(this.stamp.section("photons"));
    return { ...scaled, options: { ...order.options, method, photons, poissonFlux, seed } };
  }

  #psfOrder(psf: Profile | undefined, object: Order, detector: Detector): Order {
    const { stamp } = this, output = stamp.section("output").at("psf");
    if (psf === undefined) throw output.error("it needs a psf");
    const asGalaxy = (key: string): boolean => output.at(key).tree === "galaxy";
    const moved = asGalaxy("shift")
      ? referenced(output.at("shift"), stamp.has("shift") ? "stamp.shift" : "gal.shift", "position") as Position
      : output.find("position", "shift");
    const method = output.choice("draw_method", METHODS) ?? "fft", { wcs, maxFftSize, center, origin } = object.options;
    const offset = asGalaxy("offset") ? this.#offset() : output.find("position", "offset");
    const profile = shift(output.has("flux") ? withFlux(psf, output.get("float", "flux")) : psf, moved ?? [0, 0]);
    const photons = method === "photons" ? psfPhotons(output, profile) : {};
    const options = { wcs, maxFftSize, center, origin, offset, method, ...photons };
    return { profile, options, norm: normOf(output, detector), title: `the PSF of ${object.title}` };
  }

  #passesPixelTests({ object, detector }: NonNullable<Stamp["drawing"]>): boolean {
    const { stamp } = this, [leastShare, least, most] = PIXEL_TESTS.map((key) => stamp.find("float", key));
    if (!PIXEL_TESTS.some((key) => stamp.has(key))) return true;
    const { data } = stamp.blaming(() => drawOrder({ ...object, norm: undefined }));
    if (leastShare !== undefined && sum(data) < leastShare * object.profile.flux) return false;
    if (least === undefined && most === undefined) return true;
    const variance = detector.backgroundFor(stamp.at(least === undefined ? "max_snr" : "min_snr"), positionOf(stamp));
    const ratio = (object.norm ?? rootSumOfSquares(data)) / Math.sqrt(variance);
    return ratio >= (least ?? 0) && ratio <= (most ?? Infinity);
  }
}

function psfPhotons(output: Place, { flux }: Profile): DrawOptions {
  if (output.has("signal_to_noise")) throw output.error("with the draw_method phot it takes flux, not signal_to_noise");
  if (Math.abs(flux) > MOST_PHOTONS) throw output.error(`a flux of ${flux} is too many photons`);
  if (Math.abs(flux) < 2) output.job.warn(`${output.path}: each PSF is a single photon. Its flux sets their number`);
  return { seed: seedAt(output.at("draw_method")), poissonFlux: false };
}

/** The root of the summed squares of the pixels that `signal_to_noise` asks for. */
function normOf(owner: Place, detector: Detector): number | undefined {
  if (owner.atMostOne("flux", "signal_to_noise") !== "signal_to_noise") return undefined;
  const variance = detector.backgroundFor(owner.at("signal_to_noise"), positionOf(owner));
  return owner.bounded("float", "signal_to_noise", 0)! * Math.sqrt(variance);
}

function positionOf({ moment }: Place): Position {
  return moment.variable("image_pos") as Position;
}
