/** Fields and PSFs on disk: the JSON document of a result, without the stars' pixels. */
import { quote, type Result } from "../../core/mod.ts";
import { type Destination, holdsResult, load, pathOf, type Source, toDocument } from "../../io/mod.ts";
import { writeAtomically } from "../../io/mod.ts";
import type { Star, StarField } from "./star.ts";

/** The version of what is inside the document. */
const LAYOUT = 1;

/**
 * Writes the stars of a field, under any name. Their pixels are left out, and `reloadStars` reads them again.
 *
 * @example
 * ```ts
 * import { loadStars, saveStars, targetStar } from "@twopoint/twopoint/psf";
 *
 * const stars = [targetStar({ x: 10, y: 20, scale: 0.2 })], path = await Deno.makeTempFile();
 * await saveStars({ stars, skipped: [], chips: [], warnings: [] }, path);
 * (await loadStars(path)).stars[0].u; // 2
 * await Deno.remove(path);
 * ```
 */
export function saveStars(field: StarField, destination: Destination): Promise<void> {
  const { stars, skipped, chips, pointing, warnings } = field;
  return saveField("stars", { stars, skipped, chips, pointing, warnings }, destination);
}

/** Reads what {@linkcode saveStars} wrote, where there is an example. */
export function loadStars(source: Source): Promise<StarField> {
  return loadField("stars", source);
}

export async function saveField(kind: string, field: StarField, destination: Destination): Promise<void> {
  const saved = { ...field, stars: field.stars.map(withoutPixels), warnings: [...field.warnings] };
  const document = toDocument({ ...saved, kind, options: { layout: LAYOUT } });
  await writeAtomically(await pathOf(`saving ${kind}`, destination), [new TextEncoder().encode(`${document}\n`)]);
}

export async function loadField(wanted: string, source: Source): Promise<StarField> {
  const name = typeof source === "string" ? source : "the file";
  if (!await holdsResult(source).catch(unlessUnknownFormat)) {
    throw new RangeError(`${name} was not saved by twopoint. Piff's own files and pickles cannot be read`);
  }
  const { kind, options, ...field } = await load<Result & StarField>(source);
  if (kind !== wanted) throw new RangeError(`${name} holds ${quote(kind)}, not ${quote(wanted)}`);
  if (options.layout !== LAYOUT) {
    throw new RangeError(`${name} has layout ${quote(options.layout)}, but this twopoint reads layout ${LAYOUT}`);
  }
  if (![field.stars, field.skipped, field.chips].every(Array.isArray)) throw new RangeError(`${name} is damaged`);
  return field;
}

function unlessUnknownFormat(error: unknown): false {
  if (error instanceof RangeError) return false;
  throw error;
}

function withoutPixels(star: Star): Star {
  const none = new Float64Array();
  return { ...star, image: { ...star.image, data: none }, weight: none, baseWeight: none };
}
