/** The images of one chip, and the stamps that are cut from them. They stay in their stored types until then. */
import { type FitsImage, type Pixels, readImage } from "../../io/mod.ts";
import type { ChipHeader, Warn } from "./chip_header.ts";

export interface ChipPixels extends ChipHeader {
  data: Pixels;
  weight?: Pixels;
  badpix?: Pixels;
  sky?: Pixels;
}

export interface Box {
  origin: readonly [x: number, y: number];
  width: number;
  height: number;
}

export interface Cutout {
  data: Float64Array;
  weight: Float64Array;
  /** The highest value, masked or not, before a sky level is subtracted. */
  peak: number;
}

export async function readPixels(chip: ChipHeader, warn: Warn): Promise<ChipPixels> {
  const { plan } = chip, { data } = await readImage(plan.image_file_name, { hdu: plan.image_hdu });
  const weight = await readLayer(chip, "weight");
  if (weight && plan.noise !== undefined) warn("input.noise has no effect beside a weight image");
  return { ...chip, data, weight, badpix: await readLayer(chip, "badpix"), sky: await readLayer(chip, "sky") };
}

/** The part of a box that is on the chip, which may be empty. */
export function onChip(chip: Box, box: Box): Box {
  const [left, bottom] = [0, 1].map((axis) => Math.max(chip.origin[axis], box.origin[axis]));
  const width = Math.min(chip.origin[0] + chip.width, box.origin[0] + box.width) - left;
  const height = Math.min(chip.origin[1] + chip.height, box.origin[1] + box.height) - bottom;
  return { origin: [left, bottom], width: Math.max(0, width), height: Math.max(0, height) };
}

export function cutOut(chip: ChipPixels, box: Box, { sky = 0, gain }: Record<string, number>, warn: Warn): Cutout {
  const data = new Float64Array(box.width * box.height), weight = new Float64Array(data.length);
  const first = (box.origin[1] - chip.origin[1]) * chip.width + box.origin[0] - chip.origin[0];
  let peak = -Infinity, unusable = 0;
  for (let i = 0; i < data.length; i++) {
    const at = first + Math.floor(i / box.width) * chip.width + i % box.width, value = valueAt(chip, at);
    if (value > peak) peak = value;
    const stored = weightAt(chip, at);
    if (stored === 0) continue;
    const own = chip.plan.remove_signal_from_weight ? 1 / (1 / stored - (value - sky) / gain) : stored;
    if (own > 0 && Number.isFinite(own + value)) [data[i], weight[i]] = [value - sky, own];
    else unusable++;
  }
  if (unusable > 0) warn(`chip ${chip.plan.chipnum}: pixels were masked for a negative weight or for not being finite`);
  return { data, weight, peak };
}

/** The gain at which the variance rises with the signal, by a straight line through the whole chip. */
export function gainInWeights(chip: ChipPixels): number {
  let count = 0, meanSignal = 0, meanVariance = 0, spread = 0, together = 0;
  for (let at = 0; at < chip.data.length; at++) {
    const signal = valueAt(chip, at), variance = 1 / weightAt(chip, at), offset = signal - meanSignal;
    if (!(variance > 0 && Number.isFinite(signal + variance))) continue;
    meanSignal += offset / ++count;
    meanVariance += (variance - meanVariance) / count;
    spread += offset * (signal - meanSignal);
    together += offset * (variance - meanVariance);
  }
  if (together > 0) return spread / together;
  throw new RangeError(`input.remove_signal_from_weight finds no signal in the weights of chip ${chip.plan.chipnum}`);
}

function valueAt({ data, sky }: ChipPixels, at: number): number {
  return sky ? data[at] - sky[at] : data[at];
}

function weightAt({ weight, badpix, plan }: ChipPixels, at: number): number {
  if (badpix && badpix[at] !== 0) return 0;
  if (weight === undefined) return 1 / (plan.noise ?? 1);
  return plan.invert_weight && weight[at] !== 0 ? 1 / weight[at] : weight[at];
}

async function readLayer(chip: ChipHeader, kind: "weight" | "badpix" | "sky"): Promise<FitsImage["data"] | undefined> {
  const file = chip.plan[`${kind}_file_name`], hdu = chip.plan[`${kind}_hdu`];
  if (file === undefined && hdu === undefined) return undefined;
  const { data, width, height } = await readImage(file ?? chip.plan.image_file_name, { hdu });
  if (width === chip.width && height === chip.height) return data;
  throw new RangeError(
    `the ${kind} image of chip ${chip.plan.chipnum} is ${width} x ${height}, but the chip is ${chip.width} x ${chip.height}`,
  );
}
