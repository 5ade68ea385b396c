import { addPoisson, type Star } from "../stars/mod.ts";
import { combined, linearFit, weightedDot } from "./linear_fit.ts";
import { ifDrawable, type Model, render } from "./model.ts";

/** In pixels. */
const NUDGE = 1e-3;

/**
 * Takes a star's flux and centre one step toward the best for its parameters, and weights it for the model's shot
 * noise. The step is weighted by the model as well, so that neighbours hardly pull on it. Gives nothing if it fails.
 */
export function reflux(model: Model, given: Star): Star | undefined {
  const { data, wcs } = given.image, { params, center: [u, v] } = given.fit;
  const nudge = NUDGE * Math.hypot(wcs.jacobian[0], wcs.jacobian[2]), isFree = model.centered && !given.trustPosition;
  const centers: [number, number][] = isFree ? [[u, v], [u + nudge, v], [u, v + nudge]] : [[u, v]];
  const images = ifDrawable(() => centers.map((center) => render(model, given, params!, center)));
  if (images === undefined) return undefined;
  const [image, ...nudged] = images;
  const level = weightedDot(image, data, given.weight) / weightedDot(image, image, given.weight);
  const star = addPoisson(given, { signal: combined(level, image, 0, image) }), { weight } = star;
  const columns = [image, ...nudged.map((moved) => combined(level / nudge, moved, -level / nudge, image))];
  const step = linearFit(columns, data, isFree ? weight.map((value, i) => value * Math.abs(image[i])) : weight);
  const dof = weight.reduce((count, value) => value > 0 ? count + 1 : count, -columns.length);
  if (step === undefined || !(step[0] > 0) || dof < 1) return undefined;
  const residual = columns.reduce((left, column, i) => combined(1, left, -step[i], column), data);
  // Stars that all move with the model's drift bring its light back to the origin in the next round.
  const [du, dv] = isFree && model.drift?.(params!) || [0, 0];
  const center = isFree ? [u + step[1] + du, v + step[2] + dv] as const : given.fit.center;
  return { ...star, fit: { params, flux: step[0], center, chisq: weightedDot(residual, residual, weight), dof } };
}
