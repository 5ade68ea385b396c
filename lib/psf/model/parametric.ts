/** Round profiles with a size and a shear. The parameters are [du, dv,] size, g1, g2. */
import { flag, positiveNumber } from "../../core/mod.ts";
import { dilate, gaussian, kolmogorov, moffat, type Profile, shear, shift } from "../../sim/mod.ts";
import type { AdaptiveMoments } from "../adaptive_moments.ts";
import type { Field } from "../config_field.ts";
import { type Star, starShape } from "../stars/mod.ts";
import { combined, linearFit, weightedDot } from "./linear_fit.ts";
import { ifDrawable, type Model, render } from "./model.ts";

/** du, dv, size, g1 and g2. */
type Ellipse = Float64Array;
type Render = (ellipse: Ellipse) => Float64Array;

/** In sizes, or in shear. The difference stands well above the steps in a drawing's error. */
const DIFFERENCE = 1e-3, SETTLED = 5e-4, ROUGH = 0.03;
/** A half-light radius over the sigma of a Gaussian. */
const HALF_LIGHT = Math.sqrt(2 * Math.LN2);
const LONGEST_STEP = 0.3, MOST_STEPS = 50;

export function parametricModel(field: Field): Model {
  const round = roundProfile(field), centered = flag("psf.model.centered", field.centered ?? true);
  const method = flag("psf.model.include_pixel", field.include_pixel ?? true) ? "fft" : "noPixel";
  const fit = flag("psf.model.fastfit", field.fastfit) ? matchMoments : leastSquares;
  const own = (ellipse: Ellipse): Float64Array => ellipse.slice(centered ? 2 : 0);
  const model: Model = {
    parameterCount: centered ? 3 : 5,
    centered,
    method,
    profile(params): Profile {
      const [size, g1, g2] = params.subarray(-3), profile = shear(dilate(round, size), { g1, g2 });
      return centered ? profile : shift(profile, [params[0], params[1]]);
    },
    guess: (shape) => own(ellipseOf(field.type === "Gaussian" ? shape : { ...shape, sigma: HALF_LIGHT * shape.sigma })),
    fitStar(star): Float64Array | undefined {
      const start = Float64Array.of(...centered ? star.fit.center : [], ...star.fit.params!);
      const drawn: Render = (at) => render(model, star, own(at), centered ? [at[0], at[1]] : [0, 0]);
      const best = ifDrawable(() => fit(star, drawn, start));
      return best && own(best);
    },
  };
  return model;
}

/** The size is sigma for a Gaussian, and otherwise the half-light radius. */
function roundProfile({ type, beta, trunc }: Field): Profile {
  if (type === "Gaussian") return gaussian({ sigma: 1 });
  if (type === "Kolmogorov") return kolmogorov({ halfLightRadius: 1 });
  return moffat({ beta: positiveNumber("psf.model.beta", beta), trunc: trunc as number, halfLightRadius: 1 });
}

function ellipseOf({ x, y, sigma, g1, g2 }: AdaptiveMoments): Ellipse {
  return Float64Array.of(x, y, sigma, g1, g2);
}

/** Moves an ellipse by a step whose lengths are in units of its size. */
function moved(ellipse: Ellipse, step: ArrayLike<number>, share = 1): Ellipse {
  return ellipse.map((value, i) => value + share * step[i] * (i < 3 ? ellipse[2] : 1));
}

function lengthOf(step: Float64Array): number {
  return Math.max(...step.map(Math.abs));
}

/** Corrects the model by the difference between its adaptive moments and the star's, until there is none. */
function matchMoments(star: Star, drawn: Render, ellipse: Ellipse, settled = SETTLED / 10): Ellipse | undefined {
  const wanted = ellipseOf(starShape(star));
  for (let count = 0; count < MOST_STEPS; count++) {
    const found = ellipseOf(starShape({ ...star, image: { ...star.image, data: drawn(ellipse) } }));
    const step = wanted.map((value, i) => (value - found[i]) / (i < 2 ? ellipse[2] : i === 2 ? found[2] : 1));
    if (Number.isNaN(lengthOf(step))) return undefined;
    ellipse = moved(ellipse, step);
    if (lengthOf(step) < settled) return ellipse;
  }
  return undefined;
}

/** Gauss-Newton steps, halved until they lower chi-squared. The moments give a start that mostly leaves one or two. */
function leastSquares(star: Star, drawn: Render, start: Ellipse): Ellipse | undefined {
  let here = trial(star, drawn, matchMoments(star, drawn, start, ROUGH) ?? start);
  for (let count = 0; count < MOST_STEPS; count++) {
    const step = newtonStep(star, drawn, here);
    if (step === undefined || !(here.flux > 0)) return undefined;
    for (let share = Math.min(1, LONGEST_STEP / lengthOf(step));; share /= 2) {
      const ellipse = moved(here.ellipse, step, share);
      if (!(share * lengthOf(step) > SETTLED)) return ellipse;
      const next = ifDrawable(() => trial(star, drawn, ellipse));
      if (!(next && next.chisq < here.chisq)) continue;
      here = next;
      break;
    }
  }
  return undefined;
}

interface Trial {
  ellipse: Ellipse;
  /** Of unit flux. */
  image: Float64Array;
  /** The best for it. */
  flux: number;
  residual: Float64Array;
  chisq: number;
}

function trial({ image: { data }, weight }: Star, drawn: Render, ellipse: Ellipse): Trial {
  const image = drawn(ellipse), flux = weightedDot(image, data, weight) / weightedDot(image, image, weight);
  const residual = combined(1, data, -flux, image);
  return { ellipse, image, flux, residual, chisq: weightedDot(residual, residual, weight) };
}

function newtonStep(star: Star, drawn: Render, { ellipse, image, flux, residual }: Trial): Float64Array | undefined {
  const slopes = Array.from(ellipse, (_, i) => {
    const nudged = drawn(moved(ellipse, ellipse.map((_, j) => i === j ? DIFFERENCE : 0)));
    return combined(flux / DIFFERENCE, nudged, -flux / DIFFERENCE, image);
  });
  return linearFit([...slopes, image], residual, star.weight)?.subarray(0, -1);
}
