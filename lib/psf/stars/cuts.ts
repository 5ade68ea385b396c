/** The tests of selection. Each gives, for every star, the reason to leave it out, or nothing. */
import { meetCondition, propertyOf } from "./properties.ts";
import type { Selection } from "./select_config.ts";
import type { Star, StarFlag } from "./star.ts";
import { starShape } from "./star_shape.ts";

export type Cut = (stars: readonly Star[], selection: Selection) => (StarFlag | false)[];

/** Above this signal-to-noise ratio, noise hardly raises the brightest pixel. */
const BRIGHT = 40;

export const notChosen: Cut = (stars, { where, flag_name, passesFlag }) => {
  const passes = (star: Star): boolean => flag_name === undefined || passesFlag(bitsOf(star, flag_name));
  const chosen = where === undefined ? stars.map(passes) : meetCondition("select.where", where, stars);
  return chosen.map((isChosen) => !isChosen && "not-selected");
};

export const rejected: Cut = (stars, { reject_where }) =>
  reject_where === undefined
    ? []
    : meetCondition("select.reject_where", reject_where, stars).map((isMet) => isMet && "not-selected");

export const poorStamps: Cut = (stars, { max_mask_pixels = Infinity, min_snr = 0, max_edge_frac = 1, ...selection }) =>
  stars.map((star) => {
    if (star.weight.filter((weight) => weight === 0).length >= max_mask_pixels) return "masked";
    if (signalToNoise(star) < min_snr) return "low-snr";
    return max_edge_frac < 1 && shareBeyond(star, selection.stamp_center_size) > max_edge_frac && "edge-flux";
  });

/** The worst size goes first, and the quartiles are then found anew. */
export const oddSizes: Cut = (stars, { hsm_size_reject }) => {
  if (hsm_size_reject === 0) return [];
  const sizes = stars.map((star) => starShape(star).sigma), kept = sorted(sizes.filter(Number.isFinite));
  while (kept.length > 1) {
    const median = quantile(kept, 0.5), below = median - kept[0], above = kept.at(-1)! - median;
    if (Math.max(below, above) <= hsm_size_reject * (quantile(kept, 0.75) - quantile(kept, 0.25))) break;
    kept.splice(below > above ? 0 : -1, 1);
  }
  return sizes.map((size) =>
    Number.isNaN(size) ? "unmeasurable" : (size < kept[0] || size > kept.at(-1)!) && "odd-size"
  );
};

/** The cut is on flux, since one on the brightest pixel itself would prefer large stars. */
export const tooBright: Cut = (stars, { max_pixel_cut }) => {
  if (max_pixel_cut === undefined) return [];
  const fluxes = stars.map((star) => starShape(star).flux);
  const ratios = stars.flatMap(({ image, properties: { snr, sky = 0 } }, i) =>
    snr > BRIGHT && fluxes[i] > 0 ? [(image.data.reduce((a, b) => Math.max(a, b)) + sky) / fluxes[i]] : []
  );
  const limit = ratios.length === 0 ? Infinity : max_pixel_cut / quantile(sorted(ratios), 0.5);
  return fluxes.map((flux) => flux >= limit && "too-bright");
};

/** With the stamp as its own matched filter, less what noise alone would give. */
export function signalToNoise({ image: { data }, baseWeight }: Star): number {
  const power = data.reduce((sum, value, i) => sum + baseWeight[i] * value * value, 0);
  return power < data.length ? 0 : (power - data.length) / Math.sqrt(power);
}

function bitsOf(star: Star, name: string): bigint {
  const value = propertyOf(star, name, "select.flag_name");
  if (Number.isInteger(value)) return BigInt(value);
  throw new RangeError(`select.flag_name must name whole numbers, but a star's ${name} is ${value}`);
}

/** About the stamp's centre, unless the chip's edge has cut the stamp short and moved that off the star. */
function shareBeyond({ image: { data, width, height, origin }, x, y }: Star, radius: number): number {
  const centerOf = (side: number, star: number): number => Math.abs((side - 1) / 2 - star) > 1 ? star : (side - 1) / 2;
  const column = centerOf(width, x - origin[0]), row = centerOf(height, y - origin[1]);
  let [outer, total] = [0, 0];
  data.forEach((value, i) => {
    total += value;
    if (Math.hypot(i % width - column, Math.floor(i / width) - row) > radius) outer += value;
  });
  return outer / total;
}

function sorted(values: number[]): number[] {
  return values.toSorted((a, b) => a - b);
}

function quantile(ascending: number[], share: number): number {
  const place = share * (ascending.length - 1), below = ascending[Math.floor(place)];
  return below + place % 1 * (ascending[Math.ceil(place)] - below);
}
