import { checkKeys, type WarningOptions, Warnings } from "../../core/mod.ts";
import { addPoisson, type Star, type StarField, withWeightScale } from "../stars/mod.ts";
import { chipHeader, type Warn } from "./chip_header.ts";
import { type ChipPixels, cutOut, onChip, readPixels } from "./chip_pixels.ts";
import { chipPlans } from "./chip_plans.ts";
import type { InputConfig } from "./input_config.ts";

/**
 * Gives the stars of a loaded field or PSF their pixels and weights again, from the images of an `input` field. Each
 * star keeps the sky level and gain that it was read with. {@linkcode readStars} has an example.
 */
export async function reloadStars<Field extends StarField>(
  field: Field,
  input: InputConfig,
  options: WarningOptions = {},
): Promise<Field> {
  checkKeys("reloadStars", options, ["onWarning"]);
  const { warn } = new Warnings("reloadStars", options.onWarning, field.warnings);
  const plans = chipPlans(input), reloaded = new Map<Star, Star>();
  for (const [chipnum, stars] of Map.groupBy(field.stars, (star) => star.chipnum)) {
    const plan = plans.find((plan) => plan.chipnum === chipnum);
    if (plan === undefined) throw new RangeError(`there are stars on chip ${chipnum}, but input has no such image`);
    const chip = await readPixels(await chipHeader(plan, warn), warn);
    for (const star of stars) reloaded.set(star, withPixels(star, chip, warn));
  }
  return { ...field, stars: field.stars.map((star) => reloaded.get(star)!) };
}

function withPixels({ weightScale, ...star }: Star, chip: ChipPixels, warn: Warn): Star {
  const { image, properties } = star, box = onChip(chip, image);
  if (box.width < image.width || box.height < image.height) {
    throw new RangeError(`the stamp of the star at (${star.x}, ${star.y}) is not within ${chip.plan.image_file_name}`);
  }
  const { data, weight } = cutOut(chip, box, properties, warn);
  const read = { ...star, image: { ...image, data }, weight, baseWeight: weight };
  const wasSelected = "snr" in properties;
  return wasSelected ? addPoisson(weightScale === undefined ? read : withWeightScale(read, weightScale)) : read;
}
