import { finiteNumber, positiveNumber, wholeNumber } from "../../core/mod.ts";
import { checkNeeds, optional, text, typedField } from "../config_field.ts";
import { conditionOf, flagTest } from "./properties.ts";

/** Piff's `select` field. */
export interface SelectConfig {
  /** By default `"Flag"`. */
  type?: "Flag" | "Properties";
  /** With `"Flag"`, the property that is tested. Without it, all objects are stars. */
  flag_name?: string;
  /** An object with any of these bits is left out. By default all bits, unless there is `use_flag`. */
  skip_flag?: number;
  /** So is one with none of these. */
  use_flag?: number;
  /** With `"Properties"`, the condition that stars meet. */
  where?: string;
  /** A condition that leaves a star out. */
  reject_where?: string;
  /** The least signal-to-noise ratio. */
  min_snr?: number;
  /** Brighter stars are weighted down to this ratio, by default 100. With 0, none are. */
  max_snr?: number;
  /** A star with this many masked pixels is left out. */
  max_mask_pixels?: number;
  /** So is one with more than this share of its flux beyond `stamp_center_size`. */
  max_edge_frac?: number;
  /** A radius in pixels, by default 13. */
  stamp_center_size?: number;
  /** Sizes this many interquartile ranges from the median are left out. `true` and 1 mean 10. */
  hsm_size_reject?: number | boolean;
  /** Stars are left out from the flux at which the brightest pixel typically has this value. */
  max_pixel_cut?: number;
  /** The share of each chip's stars that is kept out of the fit. */
  reserve_frac?: number;
  /** Decides which they are. By default 0. */
  seed?: number;
}

/** With its defaults. */
export interface Selection extends Omit<SelectConfig, "hsm_size_reject"> {
  passesFlag(flag: bigint): boolean;
  max_snr: number;
  stamp_center_size: number;
  hsm_size_reject: number;
  reserve_frac: number;
  seed: number;
}

const COMMON = {
  reject_where: conditionOf,
  min_snr: finiteNumber,
  max_snr: finiteNumber,
  max_mask_pixels: (name: string, value: unknown): number => wholeNumber(name, value, 1),
  max_edge_frac: positiveNumber,
  stamp_center_size: positiveNumber,
  hsm_size_reject: (name: string, value: unknown): unknown =>
    typeof value === "boolean" || value === 0 || positiveNumber(name, value),
  max_pixel_cut: positiveNumber,
  reserve_frac: finiteNumber,
  seed: (name: string, value: unknown): number => wholeNumber(name, value, 0),
};

/** The keys that a `select` field of any type may have. Older configs have them in `input`. */
export const SELECT_KEYS: readonly string[] = Object.keys(COMMON);

export function selectionOf(config: SelectConfig | null): Selection {
  const keys = { Flag: [...SELECT_KEYS, "flag_name", "skip_flag", "use_flag"], Properties: [...SELECT_KEYS, "where"] };
  const field = typedField("select", config ?? {}, keys, "Flag");
  for (const [key, check] of Object.entries({ ...COMMON, flag_name: text })) optional("select", field, key, check);
  checkNeeds("select", field, { skip_flag: "flag_name", use_flag: "flag_name", stamp_center_size: "max_edge_frac" });
  if (field.type === "Properties") conditionOf("select.where", field.where);
  const given: SelectConfig = field, { reserve_frac = 0 } = given, ranges = Number(given.hsm_size_reject ?? 0);
  if (reserve_frac < 0 || reserve_frac >= 1) {
    throw new RangeError(`select.reserve_frac must be at least 0 and below 1, but is ${reserve_frac}`);
  }
  const derived = { reserve_frac, hsm_size_reject: ranges === 1 ? 10 : ranges, passesFlag: flagTest("select", field) };
  return { max_snr: 100, stamp_center_size: 13, seed: 0, ...given, ...derived };
}
