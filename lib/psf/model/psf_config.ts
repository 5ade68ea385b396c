/** Piff's `psf` field. */
import { positiveNumber, wholeNumber } from "../../core/mod.ts";
import { typedField } from "../config_field.ts";
import { type InterpConfig, type Interpolation, interpolationOf } from "./interpolation.ts";
import type { Model, ModelConfig } from "./model.ts";
import { outlierRuleOf, type OutliersConfig, type Rejection } from "./outliers.ts";
import { parametricModel } from "./parametric.ts";
import { PixelGrid } from "./pixel_grid.ts";

/** Piff's `psf` field. */
export interface PsfConfig {
  /** One solution for the field, which is the default, or one for each chip. */
  type?: "Simple" | "SingleChip";
  /** The PSF at one place. */
  model: ModelConfig;
  /** How its parameters vary. */
  interp: InterpConfig;
  /** By default no star is rejected. */
  outliers?: OutliersConfig;
  /** The fit ends once chi-squared falls by less than this for each degree of freedom, by default 0.1. */
  chisq_thresh?: number;
  /** The fewest rounds, by default 2. */
  min_iter?: number;
  /** The most, by default 30. */
  max_iter?: number;
  /** Accepted with `"SingleChip"` for Piff's sake. Chips are fitted one at a time. */
  nproc?: number;
}

export interface Recipe {
  byChip: boolean;
  model: Model;
  interpolation: Interpolation;
  reject?: Rejection;
  chisqThresh: number;
  minIter: number;
  maxIter: number;
}

const KEYS = ["model", "interp", "outliers", "chisq_thresh", "min_iter", "max_iter"];
const PARAMETRIC = ["centered", "include_pixel", "fastfit", "init", "fit_flux"];

const MODELS = {
  Gaussian: PARAMETRIC,
  Moffat: ["beta", "trunc", ...PARAMETRIC],
  Kolmogorov: PARAMETRIC,
  PixelGrid: ["scale", "size", "interp", "centered", "init", "fit_flux"],
};

export function recipeOf(config: PsfConfig): Recipe {
  const field = typedField("psf", config, { Simple: KEYS, SingleChip: [...KEYS, "nproc"] }, "Simple");
  const model = modelOf(field.model), interpolation = interpolationOf(field.interp, model.parameterCount);
  if (interpolation.isJoint && !(model instanceof PixelGrid)) {
    throw new RangeError('psf.interp.type "BasisPolynomial" needs a "PixelGrid"; for this model use "Polynomial"');
  }
  const minIter = wholeNumber("psf.min_iter", field.min_iter ?? 1, 1);
  return {
    byChip: field.type === "SingleChip",
    model,
    interpolation,
    reject: field.outliers === undefined ? undefined : outlierRuleOf(field.outliers),
    chisqThresh: positiveNumber("psf.chisq_thresh", field.chisq_thresh ?? 0.1),
    minIter,
    maxIter: wholeNumber("psf.max_iter", field.max_iter ?? Math.max(30, minIter), minIter),
  };
}

export function modelOf(config: unknown): Model {
  const field = typedField("psf.model", config, MODELS), { init = "hsm", fit_flux = false } = field;
  if (init !== "hsm" || fit_flux !== false) {
    throw new RangeError('psf.model.init must be "hsm" and fit_flux false, since sums of models are not supported');
  }
  return field.type === "PixelGrid" ? new PixelGrid(field) : parametricModel(field);
}
