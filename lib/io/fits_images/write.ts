/** Lays images out as the HDUs of a file. */
import { checkImage, checkKeys, oneOf, quote, type Table } from "../../core/mod.ts";
import { type Card, encodeExtension, encodeHeader, encodeTables, paddingAfter } from "../fits/mod.ts";
import { type Destination, pathOf, writeAtomically } from "../output.ts";
import { keywordCards } from "./keywords.ts";
import { PIXEL_TYPES, pixelTypeOf, storedOf, toBigEndian } from "./stored.ts";
import type { ImageToWrite, PixelType, WriteImageOptions } from "./types.ts";
import { encodeTiled, type Hdu, packingOf } from "./write_tiles.ts";
import { originCards, wcsCards } from "./write_wcs.ts";

type Named = ImageToWrite & { name: string };

const TILE_OPTIONS = ["compression", "tile", "quantize", "dither"] as const;

export async function writeHdus(
  owner: "writeImage" | "writeImages" | "writeCube",
  images: readonly (ImageToWrite | Table)[],
  to: Destination,
  options: WriteImageOptions,
): Promise<void> {
  checkKeys(owner, options, ["pixelType", ...TILE_OPTIONS]);
  if (!Array.isArray(images) || images.length === 0) {
    throw new TypeError(`${owner} needs an array of at least one image, but got ${quote(images)}`);
  }
  const named = images.map((image, i): Named | Table => {
    if (owner === "writeImages" && i > 0 && isTable(image)) return image;
    const name = owner === "writeImage" ? "the image" : `image ${i}`;
    return { ...checkImage(name, image), name };
  });
  const path = await pathOf(owner, to), packing = packingOf(options), isTiled = checkEnding(path, options);
  const isCube = owner === "writeCube";
  function* chunks(): Generator<Uint8Array> {
    if (isTiled) yield* encodeTables([]);
    for (const [i, planes] of (isCube ? [named] : named.map((image) => [image])).entries()) {
      if (isTable(planes[0])) yield* encodeExtension({ name: "", table: planes[0] });
      else {
        const hdu = hduOf(planes as Named[], isCube, options.pixelType);
        yield* isTiled ? encodeTiled(hdu, packing, i + 1) : encodePlain(hdu, i === 0);
      }
    }
  }
  await writeAtomically(path, chunks());
}

function isTable(part: ImageToWrite | Table): part is Table {
  return (part as Table)?.rowCount !== undefined;
}

/** Returns whether the name asks for tiles. */
function checkEnding(path: string, options: WriteImageOptions): boolean {
  if (/\.bz2$/i.test(path)) throw new RangeError(`${path}: bzip2 is not supported; end the name in .gz or .fz`);
  if (/\.fz(\.gz)?$/i.test(path)) return true;
  const stray = TILE_OPTIONS.find((key) => options[key] !== undefined);
  if (stray) throw new TypeError(`${stray} is for a name that ends in .fz, but the name is ${quote(path)}`);
  return false;
}

function hduOf(planes: Named[], isCube: boolean, asked: PixelType | undefined): Hdu {
  const [first] = planes, { width, height } = first;
  const odd = planes.find((plane) => plane.width !== width || plane.height !== height);
  if (odd) throw new RangeError(`${odd.name} is ${odd.width} x ${odd.height}, but the cube is ${width} x ${height}`);
  const own = new Set(planes.map(({ data }) => pixelTypeOf(data)));
  const usual = own.size === 1 ? [...own][0] : "float64";
  const type = oneOf("pixelType", asked ?? usual, Object.keys(PIXEL_TYPES) as PixelType[]);
  const { bitpix, zero } = PIXEL_TYPES[type];
  const scaling: Card[] = zero === 0 ? [] : [["BSCALE", 1], ["BZERO", BigInt(zero)]];
  const axes = isCube ? [width, height, planes.length] : [width, height];
  return { stored: storedOf(planes, type), bitpix, axes, cards: [...scaling, ...describingCards(first, isCube)] };
}

/** A WCS that we cannot evaluate goes back as the keywords that it came in. */
function describingCards(image: Named, isCube: boolean): Card[] {
  const { name, scale, wcs, header = {} } = image;
  const isInHeader = wcs?.type === "unsupported" && header?.CTYPE1 !== undefined;
  const hasOwnWcs = (scale ?? wcs) !== undefined && !isInHeader;
  // Checkers of FITS expect a WCS to have as many axes as the data, unless it says otherwise.
  const axes: Card[] = isCube ? [["WCSAXES", 2]] : [];
  const placement = hasOwnWcs ? [...axes, ...wcsCards(name, image)] : [];
  return [...originCards(image), ...placement, ...keywordCards(name, header, hasOwnWcs)];
}

function* encodePlain({ stored, bitpix, axes, cards }: Hdu, isPrimary: boolean): Generator<Uint8Array> {
  yield encodeHeader([
    isPrimary ? ["SIMPLE", true] : ["XTENSION", "IMAGE"],
    ["BITPIX", bitpix],
    ["NAXIS", axes.length],
    ...axes.map((length, axis): Card => [`NAXIS${axis + 1}`, length]),
    ...Object.entries(isPrimary ? { EXTEND: true } : { PCOUNT: 0, GCOUNT: 1 }),
    ...cards,
  ]);
  yield toBigEndian(stored);
  yield new Uint8Array(paddingAfter(stored.byteLength));
}
