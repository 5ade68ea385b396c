/** What all statistics of apertures share: their options, and the weight that each bin has in each aperture. */
import { checkKeys, isList, oneOf, positiveNumber, quote, type Result, type WarningOptions } from "../../core/mod.ts";
import { checkFieldResult } from "../combine.ts";
import type { AngleUnit } from "../options.ts";
import type { FieldKind, FieldResult } from "../results.ts";
import type { Kernel } from "./kernels.ts";

/** Options of `apertureMass` and `apertureCounts`. */
export interface ApertureOptions extends WarningOptions {
  /** The aperture's profile, by default `"crittenden"`. */
  filter?: "crittenden" | "schneider";
  /** The radii, in the unit of the separations. By default, the middles of the bins. */
  radii?: ArrayLike<number>;
}

/** What every statistic of apertures holds. */
export interface ApertureResult extends Result {
  /** The aperture's profile. */
  filter: "crittenden" | "schneider";
  /** The radii. */
  R: Float64Array;
  /** Their unit, if they are angles. */
  sepUnits?: AngleUnit;
}

export function checkKind(name: string, value: unknown, kind: FieldKind): void {
  const found = checkFieldResult(name, value).kind;
  if (found !== kind) throw new TypeError(`${name} must be a result of ${kind}, but is one of ${found}`);
}

export function aperturesOf(
  owner: string,
  { rnom, sepUnits, options: inherited }: FieldResult,
  options: ApertureOptions,
): Omit<ApertureResult, "kind" | "warnings"> {
  checkKeys(owner, options, ["filter", "radii", "onWarning"]);
  const filter = oneOf("filter", options.filter, ["crittenden", "schneider"]), { radii = rnom } = options;
  if (!isList(radii) || radii.length === 0) {
    throw new TypeError(`radii must be an array of at least one number, but is ${quote(radii)}`);
  }
  const R = Float64Array.from(radii, (radius, i) => positiveNumber(`radii[${i}]`, radius));
  return { filter, R, ...sepUnits && { sepUnits }, options: { ...inherited, filter } };
}

/** Each bin stands for its whole width, with the kernel taken at its mean separation. */
export function binWeights({ meanr, binSize, binType }: FieldResult, kernel: Kernel, radius: number): Float64Array {
  return meanr.map((r) => kernel(r / radius) * (r / radius) ** 2 * (binType === "log" ? binSize : binSize / r));
}
