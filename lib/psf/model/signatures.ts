// deno-lint-ignore-file no-unused-vars
/** The signatures of input, selection and the model, ahead of their bodies. */
import type { WarningOptions, Xy } from "../../core/mod.ts";
import type { Destination, Source } from "../../io/mod.ts";
import type { Star, StarField, StarImage } from "../stars/mod.ts";
import type { Psf } from "./psf.ts";

/** Piff's `input` field, as it is. It is checked in full. */
export type InputConfig = { image_file_name: unknown; cat_file_name?: unknown };
/** Piff's `select` field. */
export type SelectConfig = { type?: string; reserve_frac?: number; seed?: number };
/** Piff's `psf` field. */
export type PsfConfig = { model: unknown; interp: unknown; outliers?: unknown };

/** Where and how to draw. */
export interface DrawPsfOptions {
  x: number;
  y: number;
  chipnum?: number;
  properties?: Record<string, number>;
  flux?: number;
  size?: number;
  offset?: Xy;
}

function missing(): never {
  throw new Error("not implemented");
}

/** Relative names start from the working directory. */
export function readStars(input: InputConfig, options: WarningOptions = {}): Promise<StarField> {
  return missing();
}

/** The images, catalogs and other files that `input` names, so that outputs can be checked against them. */
export function inputFiles(input: InputConfig): Promise<string[]> {
  return missing();
}

/** Always to be called, as in Piff: it caps the signal-to-noise ratio and adds shot noise even without a config. */
export function selectStars(field: StarField, select: SelectConfig = {}): StarField {
  return missing();
}

/** Refuses a bad `select` or `psf` field before any file is read. */
export function checkPsfConfig(config: { select?: SelectConfig; psf: PsfConfig }): void {
  missing();
}

/** The result's `stars` have their fits, and `flag` where they were given up. */
export function fitPsf(field: StarField, config: PsfConfig, options: WarningOptions = {}): Psf {
  return missing();
}

/** The star with the model in place of its pixels, at its fitted flux and centre. `properties` replace its own. */
export function modelStar(psf: Psf, star: Star, properties?: Record<string, number>): Star {
  return missing();
}

export function drawPsf(psf: Psf, options: DrawPsfOptions): StarImage {
  return missing();
}

/** Under any name. */
export function savePsf(psf: Psf, destination: Destination): Promise<void> {
  return missing();
}

/** Its stars have no pixels until `reloadStars`. */
export function loadPsf(source: Source): Promise<Psf> {
  return missing();
}

export function reloadStars<Field extends StarField>(field: Field, input: InputConfig): Promise<Field> {
  return missing();
}
