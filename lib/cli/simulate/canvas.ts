/** One image as its stamps arrive, with the PSF and weight images that go with it. */
import type { Image } from "../../core/mod.ts";
import { addStamp } from "../../sim/mod.ts";
import type { Drawn } from "./drawing/mod.ts";
import { type Place, seedAt } from "./language/mod.ts";
import { Detector, type Layout, type Stamp } from "./scene/mod.ts";

export type Layer = "main" | "psf" | "weight" | "badpix";

type Sheet = Image<Float32Array | Float64Array>;

export class Canvas {
  readonly #sheets = new Map<Layer, Sheet>();
  /** That of the whole image, if the stamps have none of their own. */
  readonly #detector?: Detector;
  /** Whether the weights count the objects' own noise. Undefined if no weights are wanted. */
  readonly #weighsObjects?: boolean;
  /** For each stamp so far, whether it was made of photons. */
  readonly #shot = new Set<boolean>();
  #frame?: Omit<Image, "data">;

  constructor(readonly image: Place, readonly layout: Layout) {
    const { size, origin } = layout, weight = image.section("output").at("weight");
    this.#frame = size && { width: size[0], height: size[1], origin: [origin, origin] };
    this.#detector = layout.hasNoiseInStamps ? undefined : new Detector(image, layout.wcs);
    this.#weighsObjects = weight.exists ? weight.find("bool", "include_obj_var") ?? false : undefined;
  }

  add({ drawing, moment }: Stamp, [object, psf]: Drawn[]): void {
    const { detector, object: order, psf: psfOrder } = drawing!, isShot = order.options.method === "photons";
    this.#frame ??= { width: object.width, height: object.height, origin: object.origin };
    this.#shot.add(isShot);
    if (this.#detector === undefined) this.#record(object, detector, isShot);
    else addStamp(this.#sheet("main"), object);
    if (psf === undefined) return;
    const output = this.image.when(moment).section("output").at("psf");
    addStamp(this.#sheet("psf"), psfOrder!.norm === undefined ? psf : detector.withNoise(psf, seedAt(output), true));
  }

  /** Leaves the pixels of a skipped object empty. */
  skip({ size }: Stamp): void {
    const { origin } = this.layout;
    this.#frame ??= size && { width: size[0], height: size[1], origin: [origin, origin] };
  }

  finish(): void {
    if (this.#detector === undefined) return;
    if (this.#shot.size > 1 && this.image.has("noise")) {
      this.image.job.warn(
        "some objects of one image are drawn with phot and some not, so the first get their noise twice",
      );
    }
    const clean = this.#sheet("main");
    this.#sheets.delete("main");
    this.#record(clean, this.#detector, this.#shot.size === 1 && this.#shot.has(true));
  }

  layer(name: Layer): Image {
    if (name !== "badpix") return this.#checked(name);
    const main = this.#sheet("main");
    return { ...main, data: new Int16Array(main.data.length) };
  }

  #checked(name: Layer): Sheet {
    const sheet = this.#sheet(name);
    if (sheet.data.every((value: number) => Number.isFinite(value))) return sheet;
    throw this.image.error(`a pixel of the ${name} image is too large for its dtype`);
  }

  #record(clean: Image, detector: Detector, isShot: boolean): void {
    addStamp(this.#sheet("main"), detector.expose(clean, isShot));
    if (this.#weighsObjects !== undefined) {
      addStamp(this.#sheet("weight"), detector.weightsOf(clean, this.#weighsObjects));
    }
  }

  #sheet(name: Layer): Sheet {
    const frame = this.#frame, { wcs, Pixels } = this.layout;
    if (frame === undefined) throw this.image.error("it needs a size, since its object is skipped");
    if (!this.#sheets.has(name)) {
      this.#sheets.set(name, { ...frame, wcs, data: new Pixels(frame.width * frame.height) });
    }
    return this.#sheets.get(name)!;
  }
}
