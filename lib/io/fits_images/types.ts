import type { Image } from "../../core/mod.ts";

/** The keywords of a header. A HIERARCH keyword goes by what follows that word. */
export type Keywords = Record<string, string | number | boolean>;

/** Pixels as they are read. */
export type Pixels =
  | Uint8Array
  | Int8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array;

/** An image from a FITS file. */
export interface FitsImage extends Image<Pixels> {
  /** The position of the first pixel. */
  origin: [x: number, y: number];
  /** All keywords but those that say how the pixels are stored. */
  header: Keywords;
}

/** An image for a FITS file. */
export interface ImageToWrite extends Image {
  /** Keywords to write. Those of storage, and of a WCS where the image has its own, are left out. */
  header?: Keywords;
}

/** Which image to read. */
export interface ReadImageOptions {
  /** The HDU's number, with the primary as 0, or its EXTNAME. By default the first that holds an image. */
  hdu?: number | string;
}

/** How a file holds a pixel. */
export type PixelType = `${"int" | "uint"}${8 | 16 | 32 | 64}` | "float32" | "float64";

/** How to store images. All but `pixelType` are for a name that ends in `.fz`. */
export interface WriteImageOptions {
  /** By default the type of each image's array. A value that does not fit is refused. */
  pixelType?: PixelType;
  /** How tiles are packed, by default `"rice"`. */
  compression?: "rice" | "gzip1" | "gzip2";
  /** The width and height of a tile, by default one row. */
  tile?: readonly [width: number, height: number];
  /** Floats are rounded to a tile's noise divided by this, by default 16. With 0 they are kept exactly, by gzip. */
  quantize?: number;
  /** The subtractive dither of that rounding: 2, the default, keeps zeros exact, 1 does not, and 0 is none. */
  dither?: 0 | 1 | 2;
}
