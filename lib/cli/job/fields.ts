/** The settings of correlations of fields. */
import { RADIANS_IN } from "../../fields/mod.ts";
import type { Group } from "../settings/setting.ts";
import type { Options, Settings } from "../settings/settings.ts";
import { choice, NUMBER, WHOLE } from "../settings/value_types.ts";
import { UsageError } from "../usage_error.ts";
import { RESAMPLING_SETTINGS } from "./counting.ts";

const ANGLE = choice(...Object.keys(RADIANS_IN));

export const FIELDS: Group = {
  title: "Correlations of fields",
  settings: [
    { key: "minSep", type: NUMBER, help: "the first edge" },
    { key: "maxSep", type: NUMBER, help: "the last" },
    { key: "nbins", type: WHOLE, help: "the number of bins" },
    { key: "binSize", type: NUMBER, help: "their width, in ln r for log bins; give three of these four" },
    { key: "binType", type: choice("log", "linear"), help: "their spacing (log)" },
    { key: "sepUnits", type: ANGLE, help: "the unit of separations that are angles" },
    { key: "xyUnits", type: ANGLE, help: "that of flat x and y" },
    { key: "coords", type: choice("flat", "spherical", "3d"), help: "which positions count" },
    { key: "metric", type: choice("euclidean", "arc", "rperp", "periodic"), help: "by default, the first" },
    { key: "binSlop", type: NUMBER, help: "by what share of a bin a pair may be misplaced; 0 is exact" },
    { key: "angleSlop", type: NUMBER, help: "by how many radians its direction may be off" },
    ...RESAMPLING_SETTINGS,
  ],
};

export function fieldOptions(settings: Settings): Options {
  if (settings.get("figure.type") === "correlation" && settings.get("resample") === undefined) {
    throw new UsageError("figure.type=correlation needs --resample, for a covariance");
  }
  return settings.of(FIELDS);
}
