import { flag, positiveNumber, sum, wholeNumber } from "../../core/mod.ts";
import { type Field, typedField } from "../config_field.ts";
import type { Star } from "../stars/mod.ts";
import { chanceAbove, exceededWith } from "./chi_squared.ts";

/** Piff's `psf.outliers` field, with one of the four limits. */
export interface OutliersConfig {
  /** Only `"Chisq"`. */
  type: "Chisq";
  /** The highest chi-squared. */
  thresh?: number;
  /** That for each degree of freedom. */
  ndof?: number;
  /** The chance that a good star exceeds it. */
  prob?: number;
  /** That chance as the two tails of a Gaussian. */
  nsigma?: number;
  /** The most stars to reject in a round, or below 1 their share. */
  max_remove?: number;
  /** Accepted for the sake of older configs: reserved stars always meet the limit. */
  include_reserve?: true;
}

/** Flags the outliers. */
export type Rejection = (stars: readonly Star[]) => Star[];

const LIMITS = ["thresh", "ndof", "prob", "nsigma"];

export function isUsed(star: Star): boolean {
  return !star.flag && !star.reserved;
}

export function totalsOf(stars: readonly Star[]): { chisq: number; dof: number } {
  const fits = stars.filter(isUsed).map((star) => star.fit);
  return { chisq: sum(fits.map((fit) => fit.chisq!)), dof: sum(fits.map((fit) => fit.dof!)) };
}

/** Reserved stars meet the same limit, so that they stay a fair sample, but they never set it. */
export function outlierRuleOf(config: unknown): Rejection {
  const field = typedField("psf.outliers", config, { Chisq: [...LIMITS, "max_remove", "include_reserve"] });
  if (!flag("psf.outliers.include_reserve", field.include_reserve ?? true)) {
    throw new RangeError("psf.outliers.include_reserve cannot be false: reserved stars always meet the limit");
  }
  const limitAt = limitOf(field), name = "psf.outliers.max_remove";
  const most = field.max_remove === undefined ? Infinity : positiveNumber(name, field.max_remove);
  if (most >= 1 && most < Infinity) wholeNumber(name, most, 1);
  return (stars) => {
    // While the model fits all stars badly, the limit rises with them.
    const { chisq, dof } = totalsOf(stars), slack = Math.max(1, chisq / dof), used = stars.filter(isUsed);
    const excessOf = ({ fit }: Star): number => fit.chisq! - slack * limitAt(fit.dof!);
    const worst = used.map(excessOf).filter((excess) => excess > 0).sort((a, b) => b - a);
    const allowed = most < 1 ? Math.ceil(most * used.length) : most;
    const least = worst.length > allowed ? worst[allowed - 1] : Number.MIN_VALUE;
    return stars.map((star) => !star.flag && excessOf(star) >= least ? { ...star, flag: "outlier" } : star);
  };
}

function limitOf(field: Field): (dof: number) => number {
  const given = LIMITS.filter((key) => key in field), [key] = given;
  if (given.length !== 1) throw new TypeError(`psf.outliers needs exactly one of ${LIMITS.join(", ")}`);
  const value = positiveNumber(`psf.outliers.${key}`, field[key]);
  if (key === "thresh") return () => value;
  if (key === "ndof") return (dof) => value * dof;
  const chance = key === "prob" ? value : chanceAbove(value * value, 1), limits: number[] = [];
  if (chance >= 1) throw new RangeError(`psf.outliers.prob must be below 1, but is ${chance}`);
  return (dof) => limits[dof] ??= exceededWith(chance, dof);
}
