/** Finds the images of a file and reads them. */
import { checkKeys, product, quote, wholeNumber } from "../../core/mod.ts";
import { dataSize, type Header, headersOf, isNamed, kindOf } from "../fits/mod.ts";
import { damaged, guarded, type Input, type Source, withInput } from "../input/mod.ts";
import { keywordsOf } from "./keywords.ts";
import { readTiles } from "./read_tiles.ts";
import { placementOf } from "./read_wcs.ts";
import { bitpixOf, fromBigEndian, pixelsOf } from "./stored.ts";
import type { FitsImage, Keywords, ReadImageOptions } from "./types.ts";

export function readOne(source: Source, options: ReadImageOptions): Promise<FitsImage> {
  const hdu = hduOption("readImage", options);
  return withInput("readImage", source, async (input) => imageAt(input, await findImage(input, hdu)));
}

export function readPlanes(source: Source, options: ReadImageOptions): Promise<FitsImage[]> {
  const hdu = hduOption("readCube", options);
  return withInput("readCube", source, async (input) => planesAt(input, await findImage(input, hdu)));
}

export function readDescription(source: Source, options: ReadImageOptions): Promise<Omit<FitsImage, "data">> {
  const hdu = hduOption("readImageHeader", options);
  return withInput("readImageHeader", source, async (input) => describe(await findImage(input, hdu)), {
    startOnly: true,
  });
}

export function readPrimary(source: Source): Promise<Keywords> {
  return withInput("readPrimaryKeywords", source, async (input) => {
    await checkStart(input);
    for await (const header of headersOf(input)) return keywordsOf(header);
    return {};
  }, { startOnly: true });
}

export function readEvery(source: Source): Promise<FitsImage[]> {
  return withInput("readImages", source, async (input) => {
    await checkStart(input);
    const images: FitsImage[] = [];
    for await (const header of headersOf(input)) if (holdsImage(header)) images.push(await imageAt(input, header));
    if (images.length === 0) throw new RangeError("there is no image in any HDU");
    return images;
  });
}

function hduOption(owner: string, options: ReadImageOptions): ReadImageOptions["hdu"] {
  checkKeys(owner, options, ["hdu"]);
  return options.hdu === undefined || typeof options.hdu === "string"
    ? options.hdu
    : wholeNumber("hdu", options.hdu, 0);
}

async function checkStart(input: Input): Promise<void> {
  const start = String.fromCharCode(...await input.peek(9));
  if (start.startsWith("BZh")) throw new RangeError("bzip2 is not supported; unpack the file with bunzip2");
  if (start !== "SIMPLE  =") throw new RangeError("this is not a FITS file, which would start with SIMPLE");
}

async function findImage(input: Input, hdu: ReadImageOptions["hdu"]): Promise<Header> {
  await checkStart(input);
  const passed: string[] = [];
  for await (const header of headersOf(input)) {
    const isImage = holdsImage(header), name = header.text("EXTNAME");
    if (isImage && (hdu === undefined || isNamed(header, hdu))) return header;
    const kind = isImage ? "an image" : header.count("NAXIS") === 0 ? "empty" : kindOf(header);
    passed.push(`${header.index}${name ? ` ${quote(name)}` : ""} (${kind})`);
  }
  const place = hdu === undefined ? "" : ` in HDU ${quote(hdu)}`;
  throw new RangeError(`there is no image${place}. The file's HDUs are ${passed.join(", ")}.`);
}

function isTiled(header: Header): boolean {
  return header.text("XTENSION") === "BINTABLE" && header.text("ZIMAGE") === "T";
}

function holdsImage(header: Header): boolean {
  if (!isTiled(header) && (header.text("XTENSION") ?? "IMAGE") !== "IMAGE") return false;
  const axes = axesOf(header);
  return axes.length > 0 && product(axes) > 0;
}

function axesOf(header: Header): number[] {
  const keyword = isTiled(header) ? "ZNAXIS" : "NAXIS", length = header.count(keyword);
  if (length > 999) throw header.invalid(keyword, "at most 999");
  return Array.from({ length }, (_, axis) => header.count(keyword + (axis + 1)));
}

function describe(header: Header): Omit<FitsImage, "data"> {
  const [width, height = 1] = axesOf(header);
  return { width, height, ...placementOf(header), header: keywordsOf(header) };
}

async function imageAt(input: Input, header: Header): Promise<FitsImage> {
  const planes = product(axesOf(header).slice(2));
  if (planes > 1) throw new RangeError(`HDU ${header.index} is a cube of ${planes} planes; read it with readCube`);
  return (await planesAt(input, header))[0];
}

async function planesAt(input: Input, header: Header): Promise<FitsImage[]> {
  const axes = axesOf(header), bitpix = bitpixOf(header, isTiled(header) ? "ZBITPIX" : "BITPIX");
  if (product(axes.slice(3)) > 1) throw new RangeError(`HDU ${header.index} is ${axes.join(" x ")}, more than a cube`);
  const size = isTiled(header) ? dataSize(header) : product(axes) * Math.abs(bitpix) / 8;
  const bytes = await input.peek(size);
  if (bytes.length < size) throw damaged("FITS", `HDU ${header.index} has ${bytes.length} of its ${size} bytes`);
  const stored = isTiled(header)
    ? guarded("FITS", () => readTiles(header, bytes, axes, bitpix))
    : fromBigEndian(bytes, bitpix);
  const pixels = pixelsOf(header, stored, bitpix), description = describe(header), length = axes[2] ?? 1;
  if (length === 1) return [{ data: pixels, ...description }];
  const area = pixels.length / length;
  return Array.from({ length }, (_, i) => ({ data: pixels.slice(i * area, (i + 1) * area), ...description }));
}
