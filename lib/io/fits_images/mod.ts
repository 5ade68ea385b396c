/** Images in FITS files. The code behind these functions is loaded on first use. */
import type { Table } from "../../core/mod.ts";
import type { Source } from "../input/mod.ts";
import type { Destination } from "../output.ts";
import type { FitsImage, ImageToWrite, Keywords, ReadImageOptions, WriteImageOptions } from "./types.ts";

export type * from "./types.ts";

/**
 * Reads one image of a FITS file, which may be gzipped or tile-compressed. Other HDUs are passed over.
 *
 * @example
 * ```ts
 * import { readImage, writeImage } from "@twopoint/twopoint/sim";
 *
 * const path = await Deno.makeTempFile({ suffix: ".fits" });
 * await writeImage({ data: [1, 2, 3, 4, 5, 6], width: 3, height: 2, scale: 0.2 }, path);
 * const image = await readImage(path);
 * image.data; // 1, 2, 3, 4, 5, 6
 * await Deno.remove(path);
 * ```
 */
export async function readImage(source: Source, options: ReadImageOptions = {}): Promise<FitsImage> {
  return (await import("./read.ts")).readOne(source, options);
}

/**
 * Reads an image's size, origin, WCS and keywords, without its pixels.
 *
 * @example
 * ```ts
 * import { readImageHeader, writeImage } from "@twopoint/twopoint/sim";
 *
 * const path = await Deno.makeTempFile({ suffix: ".fits" });
 * await writeImage({ data: [0], width: 1, height: 1, header: { GAIN: 4.5 } }, path);
 * const { header } = await readImageHeader(path);
 * Number(header.GAIN); // 4.5
 * await Deno.remove(path);
 * ```
 */
export async function readImageHeader(
  source: Source,
  options: ReadImageOptions = {},
): Promise<Omit<FitsImage, "data">> {
  return (await import("./read.ts")).readDescription(source, options);
}

/**
 * Reads the image of every HDU that has one.
 *
 * @example
 * ```ts
 * import { readImages, writeImages } from "@twopoint/twopoint/sim";
 *
 * const path = await Deno.makeTempFile({ suffix: ".fits" });
 * await writeImages([{ data: [7], width: 1, height: 1 }, { data: [8, 9], width: 2, height: 1 }], path);
 * const images = await readImages(path);
 * images.map(({ width }) => width); // 1, 2
 * await Deno.remove(path);
 * ```
 */
export async function readImages(source: Source): Promise<FitsImage[]> {
  return (await import("./read.ts")).readEvery(source);
}

/**
 * Reads the planes of a cube, which share its origin, WCS and keywords.
 *
 * @example
 * ```ts
 * import { readCube, writeCube } from "@twopoint/twopoint/sim";
 *
 * const path = await Deno.makeTempFile({ suffix: ".fits" });
 * await writeCube([{ data: [7], width: 1, height: 1 }, { data: [8], width: 1, height: 1 }], path);
 * const planes = await readCube(path);
 * planes[1].data; // 8
 * await Deno.remove(path);
 * ```
 */
export async function readCube(source: Source, options: ReadImageOptions = {}): Promise<FitsImage[]> {
  return (await import("./read.ts")).readPlanes(source, options);
}

/**
 * Writes an image as FITS, whole or not at all. A name that ends in `.gz` is gzipped, and one that ends in `.fz` is
 * tile-compressed, which rounds floats. {@linkcode readImage} has an example.
 */
export async function writeImage(image: ImageToWrite, to: Destination, options: WriteImageOptions = {}): Promise<void> {
  await (await import("./write.ts")).writeHdus("writeImage", [image], to, options);
}

/**
 * Writes each image as an HDU of one file, in the manner of {@linkcode writeImage}. Any but the first may be a table
 * instead. See {@linkcode readImages}.
 */
export async function writeImages(
  images: readonly (ImageToWrite | Table)[],
  to: Destination,
  options: WriteImageOptions = {},
): Promise<void> {
  await (await import("./write.ts")).writeHdus("writeImages", images, to, options);
}

/** Writes images of one size as a cube, with the origin, WCS and keywords of the first. See {@linkcode readCube}. */
export async function writeCube(
  images: readonly ImageToWrite[],
  to: Destination,
  options: WriteImageOptions = {},
): Promise<void> {
  await (await import("./write.ts")).writeHdus("writeCube", images, to, options);
}

/** The keywords of the primary HDU, which need not hold an image. */
export async function readPrimaryKeywords(source: Source): Promise<Keywords> {
  return (await import("./read.ts")).readPrimary(source);
}
