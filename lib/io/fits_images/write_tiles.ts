/** From an image to a table of compressed tiles. */
import { gzipSync } from "node:zlib";
import { finiteNumber, isList, oneOf, quote, wholeNumber } from "../../core/mod.ts";
import { type Card, encodeExtension } from "../fits/mod.ts";
import { DITHER_NAMES, quantize } from "./quantize.ts";
import { encodeRice, RICE_BLOCK } from "./rice.ts";
import { type Bitpix, newStored, type Stored, toBigEndian } from "./stored.ts";
import { type Tile, tilesOf, transposed } from "./tiling.ts";
import type { WriteImageOptions } from "./types.ts";

/** An image as it goes into an HDU. */
export interface Hdu {
  stored: Stored;
  bitpix: Bitpix;
  axes: number[];
  /** Those beyond the layout. */
  cards: Card[];
}

export interface Packing {
  compression: keyof typeof NAMES;
  tile?: number[];
  steps: number;
  method: number;
}

interface PackedTile {
  packed?: Uint8Array;
  fallback?: Uint8Array;
  scale?: number;
  zero?: number;
}

const NAMES = { rice: "RICE_1", gzip1: "GZIP_1", gzip2: "GZIP_2" };

export function packingOf({ compression, tile, quantize = 16, dither = 2 }: WriteImageOptions): Packing {
  if (finiteNumber("quantize", quantize) < 0) throw new RangeError(`quantize must be at least 0, but is ${quantize}`);
  if (quantize === 0 && compression === "rice") {
    throw new RangeError('quantize: 0 needs "gzip1" or "gzip2", not "rice"');
  }
  if (tile !== undefined && !(isList(tile) && tile.length === 2)) {
    throw new TypeError(`tile must be [width, height], but is ${quote(tile)}`);
  }
  return {
    compression: oneOf("compression", compression ?? (quantize === 0 ? "gzip2" : "rice"), ["rice", "gzip1", "gzip2"]),
    tile: tile && Array.from(tile, (side) => wholeNumber("each side of tile", side, 1)),
    steps: quantize,
    method: wholeNumber("dither", dither, 0, 2),
  };
}

/** `index` is the HDU's number. It seeds the dither, so that a file's images differ in it and a rerun does not. */
export function encodeTiled(hdu: Hdu, packing: Packing, index: number): Iterable<Uint8Array> {
  const { bitpix, axes } = hdu, { compression, steps, method } = packing;
  if (bitpix === 64) throw new RangeError("64-bit integers cannot be tile-compressed; use a name that ends in .gz");
  const shape = axes.map((length, axis) => Math.min(length, (packing.tile ?? [length])[axis] ?? 1));
  const isQuantized = bitpix < 0 && steps > 0, seed = 1 + 3571 * index % 10_000;
  const tiles = Array.from(tilesOf(axes, shape), (tile, row): PackedTile => {
    const pixels = cut(hdu, tile);
    if (!isQuantized) return { packed: pack(pixels, compression) };
    const rounded = quantize(pixels as Float32Array, steps, { method, seed: seed + row });
    if (rounded === undefined) return { fallback: pack(pixels, "gzip1") };
    return { packed: pack(rounded.codes, compression), scale: rounded.scale, zero: rounded.zero };
  });
  const cards = tilingCards(hdu, shape, compression);
  if (isQuantized) cards.push(["ZQUANTIZ", DITHER_NAMES[method]], ["ZDITHER0", seed]);
  else if (bitpix < 0) cards.push(["ZQUANTIZ", "NONE"]);
  const columns = columnsOf(tiles, isQuantized);
  const table = { names: Object.keys(columns), columns, units: {}, rowCount: tiles.length };
  return encodeExtension({ name: "", table, cards: [...cards, ...hdu.cards], alwaysHeap: true });
}

function cut({ stored, bitpix }: Hdu, { rows, width }: Tile): Stored {
  const pixels = newStored(bitpix, rows.length * width);
  rows.forEach((start, i) => pixels.set(stored.subarray(start, start + width) as never, i * width));
  return pixels;
}

function pack(pixels: Stored, compression: Packing["compression"]): Uint8Array {
  if (compression === "rice") return encodeRice(pixels as Int32Array, pixels.BYTES_PER_ELEMENT);
  const bytes = toBigEndian(pixels);
  return new Uint8Array(gzipSync(compression === "gzip2" ? transposed(bytes, pixels.length) : bytes));
}

function tilingCards({ bitpix, axes }: Hdu, shape: number[], compression: Packing["compression"]): Card[] {
  const rice = { ZNAME1: "BLOCKSIZE", ZVAL1: RICE_BLOCK, ZNAME2: "BYTEPIX", ZVAL2: bitpix < 0 ? 4 : bitpix / 8 };
  return [
    ...Object.entries({ ZIMAGE: true, ZTENSION: "IMAGE", ZBITPIX: bitpix, ZNAXIS: axes.length }),
    ...axes.map((length, axis): Card => [`ZNAXIS${axis + 1}`, length]),
    ...Object.entries({ ZPCOUNT: 0, ZGCOUNT: 1 }),
    ...shape.map((length, axis): Card => [`ZTILE${axis + 1}`, length]),
    ...Object.entries({ ZCMPTYPE: NAMES[compression], ...compression === "rice" && rice }),
  ];
}

function columnsOf(tiles: PackedTile[], isQuantized: boolean): Record<string, Uint8Array[] | Float64Array> {
  const none = new Uint8Array();
  return {
    COMPRESSED_DATA: tiles.map(({ packed }) => packed ?? none),
    ...isQuantized && {
      GZIP_COMPRESSED_DATA: tiles.map(({ fallback }) => fallback ?? none),
      ZSCALE: Float64Array.from(tiles, ({ scale }) => scale ?? 1),
      ZZERO: Float64Array.from(tiles, ({ zero }) => zero ?? 0),
    },
  };
}
