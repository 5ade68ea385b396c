/** How a config's variances are found. */
import type { FieldOptions } from "../../fields/mod.ts";
import type { TrackedValues } from "../config/tracked_values.ts";
import { UsageError } from "../usage_error.ts";
import { hasOrigin } from "./expressions.ts";
import type { Sides } from "./file_lists.ts";

export interface Patching {
  options: FieldOptions;
  /** Where each object's label comes from, unless the library makes the patches. */
  labels?: "column" | "file" | "centers";
  centersPath?: string;
}

const BETTER_WEIGHT = { jackknife: "match", bootstrap: "geom" } as const;

/** `catalogs` has the files of each catalog, randoms included. */
export function patchingOf(config: TrackedValues, catalogs: Sides, isOld: boolean): Patching {
  const resample = config.get<"shot" | "jackknife" | "bootstrap">("var_method") ?? "shot";
  if (resample === "shot") return { options: {} };
  if (isOld) throw new UsageError(`var_method ${resample} is not for the old corr2, whose columns hold shot noise`);
  const crossPatchWeight = config.get<FieldOptions["crossPatchWeight"]>("cross_patch_weight") ?? "simple";
  if (crossPatchWeight !== "simple" && crossPatchWeight !== BETTER_WEIGHT[resample]) {
    throw new UsageError(
      `cross_patch_weight of a ${resample} is simple or ${BETTER_WEIGHT[resample]}, not ${crossPatchWeight}`,
    );
  }
  const samples = resample === "bootstrap" ? config.get<number>("num_bootstrap") : undefined;
  const options = { resample, crossPatchWeight, samples };
  if (hasOrigin(config, "patch", 0) || hasOrigin(config, "patch", 1)) return { options, labels: "column" };
  if (config.has("patch_centers")) return { options, labels: "centers", centersPath: config.get("patch_centers") };
  const patches = config.get<number>("npatch") ?? 1;
  if (patches > 1) return { options: { ...options, patches } };
  if (catalogs.every(({ length }) => length > 1 && length === catalogs[0].length)) return { options, labels: "file" };
  throw new UsageError(
    `var_method ${resample} needs patches: give patch_col, patch_centers or npatch, or a file for each patch of each catalog`,
  );
}
