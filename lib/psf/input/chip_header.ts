import { checkWcs, type Image, quote, type Wcs, wcsOf } from "../../core/mod.ts";
import { type Keywords, readImageHeader, readPrimaryKeywords } from "../../io/mod.ts";
import type { ChipPlan } from "./chip_plans.ts";
import { configWcs } from "./config_wcs.ts";

export type Warn = (message: string) => void;

/** What is known of a chip before its pixels are read. */
export interface ChipHeader extends Omit<Image, "data"> {
  origin: [x: number, y: number];
  wcs: Wcs;
  plan: ChipPlan;
  /** Those of the image's HDU, over those of the primary. */
  keywords: Keywords;
}

export async function chipHeader(plan: ChipPlan, warn: Warn): Promise<ChipHeader> {
  const { image_file_name: file, place } = plan, image = await readImageHeader(file, { hdu: plan.image_hdu });
  const keywords = { ...await readPrimaryKeywords(file), ...image.header };
  const wcs = place.input.wcs === undefined ? ownWcs(file, image, warn) : await configWcs(place.input.wcs, place);
  return { width: image.width, height: image.height, origin: image.origin, wcs, plan, keywords };
}

/** The value of a header key, which the setting `name` names. */
export function keywordOf({ keywords, plan }: ChipHeader, name: string, key: string): Keywords[string] {
  const found = [key, key.toUpperCase()].find((spelling) => Object.hasOwn(keywords, spelling));
  if (found !== undefined) return keywords[found];
  throw new RangeError(`input.${name} names the header key ${quote(key)}, which ${plan.image_file_name} does not have`);
}

function ownWcs(file: string, image: Pick<Image, "scale" | "wcs">, warn: Warn): Wcs {
  if (image.wcs !== undefined || image.scale !== undefined) return checkWcs(`the WCS of ${file}`, wcsOf(file, image));
  warn(`${file} has no WCS, so a pixel counts as 1 arcsec; input.wcs can give one`);
  return wcsOf(file, { scale: 1 });
}
