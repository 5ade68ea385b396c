import { callback, checkKeys, type Pointing, type WarningOptions, Warnings } from "../../core/mod.ts";
import { makeStar, type SkippedStar, type Star, type StarField, type StarFlag } from "../stars/mod.ts";
import { type Entry, readEntries } from "./catalog.ts";
import { checkInput } from "./check_input.ts";
import { type ChipHeader, chipHeader, type Warn } from "./chip_header.ts";
import { type ChipPixels, cutOut, gainInWeights, onChip, readPixels } from "./chip_pixels.ts";
import { chipPlans, filesOf } from "./chip_plans.ts";
import type { InputConfig } from "./input_config.ts";
import { pointingOf } from "./pointing.ts";

/** Options of {@linkcode readStars}. */
export interface ReadStarsOptions extends WarningOptions {
  /** Gets the share of the chips that have been read. */
  onProgress?: (fraction: number) => void;
  /** Stops the reading before the next chip. */
  signal?: AbortSignal;
}

/**
 * Cuts the stars of an exposure out of its images, which are read one chip at a time. An entry of a catalog that is
 * flagged, off the chip, saturated or fully masked goes into `skipped`.
 *
 * @example
 * ```ts
 * import { writeTable } from "@twopoint/twopoint";
 * import { inputFiles, readStars, reloadStars, writeImage } from "@twopoint/twopoint/psf";
 *
 * const dir = await Deno.makeTempDir();
 * await writeImage({ data: new Int16Array(6400).fill(103), width: 80, height: 80, scale: 0.2 }, `${dir}/chip.fits`);
 * await writeTable({ x: [40, 500], y: [30, 30] }, `${dir}/stars.csv`);
 *
 * const input = { dir, image_file_name: "chip.fits", cat_file_name: "stars.csv", sky: 100 };
 * const field = await readStars(input);
 * [field.stars.length, field.skipped.length, field.stars[0].image.data[0]]; // 1, 1, 3
 * (await reloadStars(field, { ...input, noise: 4 })).stars[0].weight[0]; // 0.25
 * inputFiles(input).length; // 2
 * await Deno.remove(dir, { recursive: true });
 * ```
 */
export async function readStars(input: InputConfig, options: ReadStarsOptions = {}): Promise<StarField> {
  checkKeys("readStars", options, ["onWarning", "onProgress", "signal"]);
  checkInput(input);
  const onProgress = callback<number>("onProgress", options.onProgress);
  const { warn, messages } = new Warnings("readStars", options.onWarning), headers: ChipHeader[] = [];
  for (const plan of chipPlans(input)) headers.push(await chipHeader(plan, warn));
  const pointing = pointingOf(headers, warn), stars: Star[] = [], fates = new Map<string, SkippedStar | "star">();
  for (const [index, header] of headers.entries()) {
    options.signal?.throwIfAborted();
    const { chipnum, ra_col, cat_file_name, cat_hdu } = header.plan;
    // A row of a catalog on the sky is counted once, however many chips share that catalog.
    const catalog = ra_col === undefined ? chipnum : `${cat_file_name} ${cat_hdu}`;
    (await outcomesOn(header, pointing, warn)).forEach((outcome, row) => {
      const key = `${catalog} ${row}`, earlier = fates.get(key);
      if ("image" in outcome) {
        stars.push(outcome);
        fates.set(key, "star");
      } else if (earlier === undefined || (earlier !== "star" && earlier.flag === "off-chip")) {
        fates.set(key, outcome);
      }
    });
    onProgress?.((index + 1) / headers.length);
  }
  const chips = headers.map(({ plan: { chipnum }, wcs }) => ({ chipnum, wcs }));
  const skipped = [...fates.values()].filter((fate) => fate !== "star");
  return { stars, skipped, chips, ...(pointing && { pointing }), warnings: messages };
}

/** The images and catalogs that an `input` field names. {@linkcode readStars} has an example. */
export function inputFiles(input: InputConfig): string[] {
  return [...new Set(chipPlans(input).flatMap(filesOf))];
}

async function outcomesOn(
  header: ChipHeader,
  pointing: Pointing | undefined,
  warn: Warn,
): Promise<(Star | SkippedStar)[]> {
  const entries = await readEntries(header, warn), chip = await readPixels(header, warn), { plan } = header;
  const lacksGain = plan.remove_signal_from_weight && entries.some(({ properties }) => !("gain" in properties));
  const found = lacksGain ? { gain: gainInWeights(chip) } : undefined;
  return entries.map((entry) => {
    const outcome = entry.flag ??
      starAt(chip, { ...entry, properties: { ...entry.properties, ...found } }, pointing, warn);
    return typeof outcome === "string" ? { chipnum: plan.chipnum, x: entry.x, y: entry.y, flag: outcome } : outcome;
  });
}

function starAt(
  chip: ChipPixels,
  { x, y, properties }: Entry,
  pointing: Pointing | undefined,
  warn: Warn,
): Star | StarFlag {
  const { stamp_size: size, use_partial, chipnum, trust_pos } = chip.plan;
  // An even stamp has one more pixel above the star's own than below it.
  const [left, bottom] = [x, y].map((position) => Math.floor(position + 0.5) - Math.floor((size - 1) / 2));
  const box = onChip(chip, { origin: [left, bottom], width: size, height: size }), area = box.width * box.height;
  if (area === 0) return "off-chip";
  if (area < size * size && !use_partial) return "partial";
  const { data, weight, peak } = cutOut(chip, box, properties, warn);
  if (weight.every((value) => value === 0)) return "masked";
  if (peak > properties.satur) return "saturated";
  const star = makeStar({ data, ...box, wcs: chip.wcs }, { x, y, chipnum, pointing, weight, properties });
  return trust_pos ? { ...star, trustPosition: true } : star;
}
