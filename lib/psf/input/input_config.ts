import type { Wcs } from "../../core/mod.ts";

/** One value for all chips, a list with one for each, `"$..."` or `"@input.key"`, or a pattern such as `Sequence`. */
export type PerChip<T> = T | readonly T[] | string | { type: string; [key: string]: unknown };

/** Piff's `input` field. An HDU is a number, with the primary as 0, or an EXTNAME. */
export interface InputConfig {
  /** Only `"Files"`. */
  type?: "Files";
  /** The folder of all relative file names. By default the working directory. */
  dir?: string;
  /** The number of chips, which a pattern needs. */
  nimages?: number;
  /** The images. A name may be a glob. */
  image_file_name: PerChip<string>;
  /** The star catalogs, in any format of tables. Only `reloadStars` does without. */
  cat_file_name?: PerChip<string>;
  /** By default the image's place in the list, from 0. */
  chipnum?: PerChip<number>;
  /** By default the first with an image. */
  image_hdu?: PerChip<number>;
  /** The file of inverse variances, by default that of the image. */
  weight_file_name?: PerChip<string>;
  /** Their HDU. */
  weight_hdu?: PerChip<number>;
  /** Whether that holds variances instead. */
  invert_weight?: boolean;
  /** Whether it includes the stars' shot noise, which is then taken out. */
  remove_signal_from_weight?: boolean;
  /** The variance of every pixel, in place of a weight image. By default 1. */
  noise?: PerChip<number>;
  /** The file of the mask, by default that of the image. A pixel is bad where it is not 0. */
  badpix_file_name?: PerChip<string>;
  /** Its HDU. */
  badpix_hdu?: PerChip<number>;
  /** An image of the sky, to subtract. */
  sky_file_name?: PerChip<string>;
  /** Its HDU. */
  sky_hdu?: PerChip<number>;
  /** By default the first with a table. */
  cat_hdu?: PerChip<number>;
  /** By default `"x"`. */
  x_col?: PerChip<string>;
  /** By default `"y"`. */
  y_col?: PerChip<string>;
  /** With `dec_col`, in place of x and y. */
  ra_col?: PerChip<string>;
  /** With `ra_col`. */
  dec_col?: PerChip<string>;
  /** By default what the column declares, or degrees. */
  ra_units?: PerChip<string>;
  /** Likewise. */
  dec_units?: PerChip<string>;
  /** A column of bits, or of vectors of booleans. */
  flag_col?: PerChip<string>;
  /** A row with any of these bits is skipped. By default all bits, unless there is `use_flag`. */
  skip_flag?: PerChip<number>;
  /** So is one with none of these. */
  use_flag?: PerChip<number>;
  /** Columns that become the stars' properties. */
  property_cols?: readonly string[];
  /** The sky level to subtract, or its header key. */
  sky?: PerChip<number>;
  /** Or its column. */
  sky_col?: PerChip<string>;
  /** Electrons for each count, or their header key. */
  gain?: PerChip<number>;
  /** Or their column. */
  gain_col?: PerChip<string>;
  /** The level, with the sky, above which a star is saturated, or its header key. */
  satur?: PerChip<number>;
  /** Or its column. */
  satur_col?: PerChip<string>;
  /** Whether the catalog's positions are the stars' true centres. */
  trust_pos?: PerChip<boolean>;
  /** Each catalog ends after this many rows that pass the flags. */
  nstars?: PerChip<number>;
  /** The side of a stamp, by default 32. */
  stamp_size?: number;
  /** Whether a stamp that is partly off the chip is cut short, and not skipped. */
  use_partial?: boolean;
  /** In place of the header's: one of ours, or a GalSim `wcs` field. */
  wcs?: Wcs | Record<string, unknown> | readonly (Wcs | Record<string, unknown>)[];
  /** The pointing in hours, as `"hh:mm:ss"`, or its header key. By default the middle of the chips. */
  ra?: number | string;
  /** In degrees, as `"dd:mm:ss"`, or its header key. */
  dec?: number | string;
  /** Accepted for Piff's sake. Chips are read one at a time. */
  nproc?: number;
}
