import type { Destination, Source } from "../../io/mod.ts";
import { loadField, saveField } from "../stars/mod.ts";
import type { Psf } from "./psf.ts";
import { recipeOf } from "./psf_config.ts";

/** Writes a PSF under any name, as JSON, with its stars but not their pixels. {@linkcode fitPsf} has an example. */
export async function savePsf(psf: Psf, destination: Destination): Promise<void> {
  if (psf?.kind !== "psf") throw new TypeError("savePsf needs a result of fitPsf; for a field, use saveStars");
  await saveField("psf", psf, destination);
}

/** Reads what `savePsf` wrote. The stars have no pixels until `reloadStars`. {@linkcode fitPsf} has an example. */
export async function loadPsf(source: Source): Promise<Psf> {
  const psf = { ...await loadField("psf", source), kind: "psf" } as Psf;
  const { parameterCount } = recipeOf(psf.config).model;
  if (
    psf.solutions?.every(({ basis, coefficients }) => coefficients?.length === basis?.powers?.length * parameterCount)
  ) {
    return psf;
  }
  throw new RangeError("the saved PSF is damaged: its coefficients do not match its model");
}
