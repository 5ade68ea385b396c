import { flag, type Image, oneOf, Random, wholeNumber } from "../../core/mod.ts";
import type { Compared, StarStamp, StarStamps } from "../../plot/mod.ts";
import { modelStar, type Psf } from "../model/mod.ts";
import { modelOf } from "../model/psf_config.ts";
import { reflux } from "../model/reflux.ts";
import { checkPixels, type Star } from "../stars/mod.ts";
import { checkModelOptions, type ModelOptions } from "./model_properties.ts";
import { bySide } from "./shape_table.ts";

/** Options of {@linkcode starStamps}. */
export interface StampOptions extends ModelOptions {
  /** How many stars to choose at random, by default 10. 0 takes all. */
  count?: number;
  /** The seed of that choice, by default 0. */
  seed?: number;
  /** Whether to fit each model's flux and centre to its star once more. */
  adjust?: boolean;
  /** Whether reserved stars may be chosen, which is the default, or only they. */
  reserved?: "include" | "exclude" | "only";
  /** Whether stars that the fit gave up may be chosen. */
  includeFlagged?: boolean;
  /** Whether to add the mean over all stars that may be chosen. By default true. */
  average?: boolean;
}

const KEYS = ["count", "seed", "adjust", "reserved", "includeFlagged", "average"];

/**
 * The pixels of some stars, of their models and of the differences.
 *
 * @example
 * ```ts
 * import { fitPsf, starStamps, makeStar } from "@twopoint/twopoint/psf";
 * import { draw, gaussian, shear } from "@twopoint/twopoint/sim";
 *
 * const stamp = draw(shear(gaussian({ sigma: 0.5, flux: 1e4 }), { g1: 0.1, g2: 0 }), { size: 25, scale: 0.2 });
 * const field = { stars: [makeStar(stamp, { x: 13, y: 13 })], skipped: [], chips: [], warnings: [] };
 * const psf = fitPsf(field, { model: { type: "Gaussian" }, interp: { type: "Mean" } });
 * starStamps(psf).stamps[0].residual.width; // 25
 * ```
 */
export function starStamps(psf: Psf, options: StampOptions = {}): StarStamps {
  checkModelOptions("starStamps", psf, options, KEYS);
  const { count = 10, seed = 0, average = true, modelProperties } = options, adjusts = flag("adjust", options.adjust);
  const candidates = candidatesOf(psf.stars, options);
  const chosen = choose(
    candidates,
    wholeNumber("count", count, 0) || Infinity,
    new Random(wholeNumber("seed", seed, 0)),
  );
  const stampAt = (index: number): StarStamp => {
    const star = psf.stars[index], { u, v, reserved, flag } = star;
    checkPixels(star);
    const model = modelStar(psf, adjusts ? adjusted(psf, star, modelProperties) : star, modelProperties);
    return { index, u, v, reserved, ...flag && { flag }, ...compare(star, model.image.data) };
  };
  const stamps = chosen.map(stampAt);
  return {
    kind: "starStamps",
    stamps,
    ...flag("average", average) && { average: averageOf(wholeAmong(candidates, psf.stars), stampAt) },
  };
}

function candidatesOf(stars: readonly Star[], options: StampOptions): number[] {
  const rule = oneOf("reserved", options.reserved, ["include", "exclude", "only"]);
  const takesFlagged = flag("includeFlagged", options.includeFlagged);
  const candidates = [...stars.keys()].filter((index) =>
    (takesFlagged || !stars[index].flag) && (rule === "include" || stars[index].reserved === (rule === "only"))
  );
  if (candidates.length > 0) return candidates;
  throw new RangeError(`None of the ${stars.length} stars can be shown${rule === "only" ? ": none is reserved" : ""}`);
}

function choose(candidates: number[], count: number, random: Random): number[] {
  const lots = candidates.map((index) => ({ index, lot: random.uniform() })).sort((a, b) => a.lot - b.lot);
  return lots.slice(0, count).map(({ index }) => index).sort((a, b) => a - b);
}

/** Two steps toward the best flux and centre. Where a step fails, those of the fit stay. */
function adjusted(psf: Psf, star: Star, properties: StampOptions["modelProperties"]): Star {
  const model = modelOf(psf.config.model), step = (star: Star): Star => reflux(model, star) ?? star;
  return step(step({ ...star, fit: modelStar(psf, star, properties).fit }));
}

function compare({ image, weight }: Star, model: Float64Array): Compared<Image<Float64Array>> {
  const data = image.data.map((value, pixel) => weight[pixel] > 0 ? value : NaN);
  const pixels = { data, model, residual: data.map((value, pixel) => value - model[pixel]) };
  return bySide((side) => ({ ...image, data: pixels[side] }));
}

/** Stamps that a chip's edge has cut short do not line up with the others. */
function wholeAmong(indices: number[], stars: readonly Star[]): number[] {
  const { width, height } = indices.map((index) => stars[index].image).reduce((a, b) =>
    b.data.length > a.data.length ? b : a
  );
  return indices.filter((index) => stars[index].image.width === width && stars[index].image.height === height);
}

/**
 * A masked pixel counts as its model, which leaves no dent in the star and adds nothing to the residual. A star whose
 * model cannot be drawn is left out.
 */
function averageOf(indices: number[], stampAt: (index: number) => StarStamp): StarStamps["average"] {
  const { width, height } = stampAt(indices[0]).data;
  let stars = 0;
  const means = bySide(() => ({ data: new Float64Array(width * height), width, height }));
  for (const index of indices) {
    const { model, residual } = stampAt(index);
    if (Number.isNaN(model.data[0])) continue;
    stars++;
    model.data.forEach((value, pixel) => {
      means.model.data[pixel] += (value - means.model.data[pixel]) / stars;
      means.residual.data[pixel] += ((residual.data[pixel] || 0) - means.residual.data[pixel]) / stars;
    });
  }
  means.data.data = means.model.data.map((value, pixel) => value + means.residual.data[pixel]);
  return { ...means, stars };
}
