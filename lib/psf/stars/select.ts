import { Random } from "../../core/mod.ts";
import { addPoisson, withWeightScale } from "./changes.ts";
import { checkField } from "./check_field.ts";
import { type Cut, notChosen, oddSizes, poorStamps, rejected, signalToNoise, tooBright } from "./cuts.ts";
import { type SelectConfig, type Selection, selectionOf } from "./select_config.ts";
import type { Star, StarField } from "./star.ts";
import { checkPixels } from "./star_shape.ts";

/**
 * Chooses the stars to fit, weights them, and reserves some. Even without a config it caps the signal-to-noise ratio at
 * 100, and adds shot noise where there is a gain. Those left out are added to `skipped`.
 *
 * @example
 * ```ts
 * import { makeStar, selectStars } from "@twopoint/twopoint/psf";
 *
 * const stars = [3, 50, 900].map((peak) => makeStar({ data: [peak], width: 1, height: 1, scale: 1 }, { x: 1, y: 1 }));
 * const field = selectStars({ stars, skipped: [], chips: [], warnings: [] }, { min_snr: 20 });
 * field.stars.map((star) => star.properties.snr); // 49.98, 100
 * ```
 */
export function selectStars(field: StarField, select: SelectConfig = {}): StarField {
  checkField("selectStars", field);
  const selection = selectionOf(select), skipped = [...field.skipped];
  field.stars.forEach(checkPixels);
  const survivors = (stars: readonly Star[], cut: Cut): Star[] => {
    const flags = cut(stars, selection);
    return stars.filter(({ chipnum, x, y }, i) => {
      const flag = flags[i];
      if (flag) skipped.push({ chipnum, x, y, flag });
      return !flag;
    });
  };
  const weighted = [notChosen, poorStamps].reduce(survivors, field.stars).map((star) =>
    capped(star, selection.max_snr)
  );
  const stars = [rejected, oddSizes, tooBright].reduce(survivors, weighted);
  return { ...field, stars: withReserve(stars, selection), skipped };
}

/** Without the cap, the few brightest stars would decide the model. */
function capped(star: Star, limit: number): Star {
  const snr = signalToNoise(star), isAbove = limit > 0 && snr > limit;
  const scaled = isAbove ? withWeightScale(star, (limit / snr) ** 2) : star;
  return addPoisson({ ...scaled, properties: { ...star.properties, snr: isAbove ? limit : snr } });
}

function withReserve(stars: Star[], { reserve_frac, seed }: Selection): Star[] {
  if (reserve_frac === 0) return stars;
  const random = new Random(seed), reserve = new Set<Star>();
  for (const left of Map.groupBy(stars, (star) => star.chipnum).values()) {
    for (let count = Math.floor(reserve_frac * left.length); count > 0; count--) {
      reserve.add(left.splice(random.below(left.length), 1)[0]);
    }
  }
  return stars.map((star) => ({ ...star, reserved: reserve.has(star) }));
}
