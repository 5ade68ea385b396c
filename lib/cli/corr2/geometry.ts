/** Where a config's points lie, and how their separations are binned. */
import { type AngleUnit, type FieldOptions, NN, RADIANS_IN } from "../../fields/mod.ts";
import type { TrackedValues } from "../config/tracked_values.ts";
import { messageOf, UsageError } from "../usage_error.ts";
import { hasOrigin } from "./expressions.ts";
import { ofSide, type Side } from "./values.ts";

export interface Geometry {
  /** The quantities that make a position. */
  axes: string[];
  sepUnits?: AngleUnit;
  /** Present if the sky is to be projected. The tangent point is in degrees, and by default the mean position. */
  projection?: { center?: [ra: number, dec: number] };
}

type Warn = (message: string) => void;

const METRICS = {
  Euclidean: "euclidean",
  Arc: "arc",
  Rperp: "rperp",
  FisherRperp: "rperp",
  Periodic: "periodic",
} as const;

/** The library's words in its complaints, and the keys that stand for them. */
const LIBRARY_NAMES = /\b(minSep|maxSep|binSize|binSlop|angleSlop|sepUnits)\b/g;

export function geometryOf(config: TrackedValues, sides: Side[], isOld: boolean): Geometry {
  const [axes, others = axes] = sides.map((side) => axesOf(config, side)), onSky = axes[0] === "ra";
  if (others.join() !== axes.join()) {
    throw new UsageError(`the first catalog has ${axes.join(", ")}, but the second has ${others.join(", ")}`);
  }
  const isAngle = axes.length === 2 || config.peek("metric") === "Arc";
  const sepUnits = config.get<AngleUnit>("sep_units") ?? (isOld && isAngle ? "arcsec" : undefined);
  if (
    sepUnits === undefined && isAngle && (onSky || axes.length === 3 || config.has("x_units") || config.has("y_units"))
  ) {
    throw new UsageError("sep_units is missing, which separations on the sky need: arcsec, arcmin, deg, hours or rad");
  }
  if (!config.get("project")) return { axes, sepUnits };
  if (axes.join() !== "ra,dec") throw new UsageError("project needs ra_col and dec_col, and no r_col");
  return { axes, sepUnits, projection: { center: tangentPointOf(config) } };
}

/** What turns a coordinate into degrees on the sky, or into `sep_units` on a plane. */
export function scaleOf(
  config: TrackedValues,
  axis: string,
  side: Side,
  { axes, sepUnits, isOld }: Geometry & { isOld: boolean },
  warn: Warn,
): number {
  const key = `${axis}_units`;
  if (axis === "ra" || axis === "dec") return degreesIn(config, key, side);
  const unit = ofSide<AngleUnit>(config, key, side);
  if (axes.length === 3 && unit !== undefined) throw new UsageError(`${key} is for angles, but the positions are 3-D`);
  if (axes.length === 3 || sepUnits === undefined) return 1;
  if (unit === undefined && !isOld) warn(`without ${key}, ${axis} is taken to be in radians, as in TreeCorr`);
  return RADIANS_IN[unit ?? (isOld ? "arcsec" : "rad")] / RADIANS_IN[sepUnits];
}

/** The options that all correlations of a config share, checked on a catalog without rows. */
export async function binningOf(
  config: TrackedValues,
  geometry: Geometry,
  isOld: boolean,
  warn: Warn,
): Promise<FieldOptions> {
  const { axes, sepUnits, projection } = geometry, columns = projection ? ["x", "y"] : axes;
  const coords = axes.length === 3 ? "3d" : columns[0] === "x" ? "flat" : "spherical";
  const metric = METRICS[config.get<keyof typeof METRICS>("metric") ?? "Euclidean"];
  const options: FieldOptions = {
    ...{ coords, metric, sepUnits, xyUnits: coords === "flat" ? sepUnits : undefined },
    ...metric === "periodic" && { boxsize: periodsOf(config, geometry, warn), wrap: true },
    ...spacingOf(config, isOld),
    ...slopOf(config, isOld),
  };
  const empty = Object.fromEntries(columns.map((axis) => [axis === "r" ? "distance" : axis, []]));
  const { binType, binSize, rnom } = await NN(empty, { ...options, onWarning: () => {} }).catch((error) => {
    const inKeys = (name: string): string => name.replace(/[A-Z]/, (letter) => `_${letter.toLowerCase()}`);
    throw new UsageError(messageOf(error).replace(LIBRARY_NAMES, inKeys).replaceAll("boxsize", "period"));
  });
  // TreeCorr lets a pair of the first linear bin stray by a tenth of its separation.
  return binType === "log" ? options : { ...options, binSlop: options.binSlop ?? Math.min(1, 0.1 * rnom[0] / binSize) };
}

function axesOf(config: TrackedValues, side: Side): string[] {
  const has = (axis: string): boolean => hasOrigin(config, axis, side);
  const [sky, box] = [["ra", "dec", "r"], ["x", "y", "z"]], [inSky, inBox] = [sky.find(has), box.find(has)];
  if (inSky && inBox && !ofSide(config, "allow_xyz", side)) {
    throw new UsageError(`${inSky}_col and ${inBox}_col do not go together: positions are ra, dec, r or x, y, z`);
  }
  if (!inSky && !inBox) throw new UsageError("the positions are missing: give ra_col and dec_col, or x_col and y_col");
  const axes = inSky ? sky : box;
  return has(axes[2]) ? axes : axes.slice(0, 2);
}

function degreesIn(config: TrackedValues, key: string, side: Side): number {
  const unit = ofSide<AngleUnit>(config, key, side);
  if (unit === undefined) throw new UsageError(`${key} is missing: radians, hours, degrees, arcmin or arcsec`);
  return RADIANS_IN[unit] / RADIANS_IN.deg;
}

function tangentPointOf(config: TrackedValues): [number, number] | undefined {
  const [ra, dec] = ["ra", "dec"].map((axis) => config.get<number>(`project_${axis}`));
  if (ra === undefined && dec === undefined) return undefined;
  if (ra === undefined || dec === undefined) throw new UsageError("give both project_ra and project_dec, or neither");
  const latitude = dec * degreesIn(config, "dec_units", 0);
  if (Math.abs(latitude) > 90) throw new UsageError(`project_dec is ${dec}, which is beyond a pole`);
  return [ra * degreesIn(config, "ra_units", 0), latitude];
}

function periodsOf(config: TrackedValues, { axes, sepUnits }: Geometry, warn: Warn): number[] {
  if (axes[0] !== "x") throw new UsageError("metric Periodic needs x_col and y_col");
  if ((sepUnits ?? "rad") !== "rad") warn("the period is taken to be in radians whatever sep_units is, as in TreeCorr");
  return axes.map((axis) => {
    const period = config.get<number>(`${axis}period`) ?? config.get<number>("period");
    if (period === undefined) throw new UsageError(`metric Periodic needs period or ${axis}period`);
    return period / RADIANS_IN[sepUnits ?? "rad"];
  });
}

function spacingOf(config: TrackedValues, isOld: boolean): FieldOptions {
  const [minSep, maxSep, nbins, binSize] = ["min_sep", "max_sep", "nbins", "bin_size"].map((key) =>
    config.get<number>(key)
  );
  const binType = config.get("bin_type") === "Linear" ? "linear" : "log";
  const exact = (binType === "log" ? Math.log(maxSep! / minSep!) : maxSep! - minSep!) / binSize!;
  if (!isOld || nbins !== undefined || !(exact > 0 && exact < Infinity)) {
    return { minSep, maxSep, nbins, binSize, binType };
  }
  // The old corr2 keeps the width and moves the last edge, though not for a mere rounding.
  return { minSep, binSize, nbins: Math.ceil(exact * (1 - 1e-12)), binType };
}

function slopOf(config: TrackedValues, isOld: boolean): FieldOptions {
  if (config.get("brute")) return { binSlop: 0, angleSlop: 0 };
  const binSlop = config.get<number>("bin_slop") ?? (isOld ? 1 : -1);
  return { binSlop: binSlop < 0 ? undefined : binSlop, angleSlop: config.get("angle_slop") };
}
