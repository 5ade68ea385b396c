/** From a table of compressed tiles to the image. */
import { gunzipSync } from "node:zlib";
import { product, quote } from "../../core/mod.ts";
import type { Header } from "../fits/mod.ts";
import { DITHER_NAMES, restore } from "./quantize.ts";
import { decodeRice, RICE_BLOCK } from "./rice.ts";
import { type Bitpix, fromBigEndian, newStored, type Stored } from "./stored.ts";
import { TileTable } from "./tile_table.ts";
import { countTiles, tilesOf, transposed } from "./tiling.ts";

/** Gives the `count` pixels of a tile. */
type Decode = (bytes: Uint8Array, count: number, row: number) => Stored;

const MAX_PIXELS = 2 ** 31;

export function readTiles(header: Header, bytes: Uint8Array, axes: number[], bitpix: Bitpix): Stored {
  const shape = axes.map((length, axis) => header.count(`ZTILE${axis + 1}`, axis === 0 ? length : 1));
  const tiles = countTiles(axes, shape);
  if (header.count("NAXIS2") !== tiles) throw header.invalid("NAXIS2", `${tiles}, the number of tiles`);
  if (product(axes) > MAX_PIXELS) throw new RangeError(`HDU ${header.index} is ${axes.join(" x ")}, over 2^31 pixels`);
  const readTile = tileReader(header, new TileTable(header, bytes), bitpix), image = newStored(bitpix, product(axes));
  let row = 0;
  for (const { rows, width } of tilesOf(axes, shape)) {
    const pixels = readTile(row++, rows.length * width);
    rows.forEach((start, i) => image.set(pixels.subarray(i * width, (i + 1) * width) as never, start));
  }
  return image;
}

/** A tile that could not be packed in the image's way is in another column. */
function tileReader(header: Header, table: TileTable, bitpix: Bitpix): (row: number, count: number) => Stored {
  for (const column of bitpix > 0 ? ["NULL_PIXEL_MASK", "ZSCALE", "ZBLANK"] : ["NULL_PIXEL_MASK"]) {
    if (table.has(column)) {
      throw new RangeError(`HDU ${header.index} has a column ${column}, which is not supported here`);
    }
  }
  if (bitpix > 0 && header.number("ZSCALE", 1) !== 1) throw header.invalid("ZSCALE", "1 for an image of integers");
  const isQuantized = bitpix < 0 && table.numbers("ZSCALE") !== undefined && header.text("ZQUANTIZ") !== "NONE";
  const ways: [string, Decode][] = [
    ["COMPRESSED_DATA", isQuantized ? quantizedDecoder(header, table, bitpix) : decoder(header, table, bitpix)],
    ["GZIP_COMPRESSED_DATA", bytesDecoder("GZIP_1", table, bitpix)],
    ["UNCOMPRESSED_DATA", bytesDecoder("NOCOMPRESS", table, bitpix)],
  ];
  return (row, count) => {
    for (const [column, decode] of ways) {
      const bytes = table.bytes(column, row);
      if (bytes) return decode(bytes, count, row);
    }
    throw table.damagedAt(row, "is empty");
  };
}

function quantizedDecoder(header: Header, table: TileTable, bitpix: Bitpix): Decode {
  const decode = decoder(header, table, 32), firstSeed = header.count("ZDITHER0", 1);
  const method = DITHER_NAMES.indexOf(header.text("ZQUANTIZ") ?? "NO_DITHER");
  if (method < 0) throw header.invalid("ZQUANTIZ", `one of ${DITHER_NAMES.join(", ")}`);
  const [scales, zeros, blanks] = ["ZSCALE", "ZZERO", "ZBLANK"].map((name) => table.numbers(name));
  const nulls = blanks ?? table.numbers("BLANK");
  return (bytes, count, row) => {
    const levels = { scale: scales!(row), zero: zeros?.(row) ?? 0 }, pixels = newStored(bitpix, count) as Float32Array;
    if (!Number.isFinite(levels.scale + levels.zero)) throw table.damagedAt(row, "has no finite scale and zero");
    restore(decode(bytes, count, row) as Int32Array, pixels, levels, { method, seed: firstSeed + row }, nulls?.(row));
    return pixels;
  };
}

function decoder(header: Header, table: TileTable, bitpix: Bitpix): Decode {
  const name = header.text("ZCMPTYPE") ?? "";
  if (["GZIP_1", "GZIP_2", "NOCOMPRESS"].includes(name)) return bytesDecoder(name, table, bitpix);
  if (name === "RICE_1" || name === "RICE_ONE") return riceDecoder(header, table, bitpix);
  throw new RangeError(
    `HDU ${header.index} is compressed by ${quote(name)}, which is not supported; use funpack on it`,
  );
}

function riceDecoder(header: Header, table: TileTable, bitpix: Bitpix): Decode {
  const size = parameter(header, "BYTEPIX") ?? 4, block = parameter(header, "BLOCKSIZE") ?? RICE_BLOCK;
  if (![1, 2, 4].includes(size) || block === 0 || bitpix < 0 || bitpix === 64) {
    const what = `BYTEPIX ${size} and BLOCKSIZE ${block} for unscaled pixels of BITPIX ${bitpix}`;
    throw new RangeError(`HDU ${header.index} has Rice codes with ${what}, which is not supported`);
  }
  let pixels = new Int32Array();
  return (bytes, count, row) => {
    if (pixels.length !== count) pixels = new Int32Array(count);
    if (!decodeRice(bytes, pixels, size, block)) throw table.damagedAt(row, `is not the Rice code of ${count} pixels`);
    return size === 4 ? pixels : size === 2 ? new Int16Array(pixels) : new Uint8Array(pixels);
  };
}

function parameter(header: Header, name: string): number | undefined {
  for (let i = 1; header.text(`ZNAME${i}`) !== undefined; i++) {
    if (header.text(`ZNAME${i}`)!.toUpperCase() === name) return header.count(`ZVAL${i}`);
  }
}

function bytesDecoder(name: string, table: TileTable, bitpix: Bitpix): Decode {
  return (packed, count, row) => {
    let bytes = packed;
    try {
      if (name !== "NOCOMPRESS") bytes = gunzipSync(packed, { maxOutputLength: 8 * count });
    } catch (error) {
      throw table.damagedAt(row, `cannot be unzipped (${(error as Error).message})`);
    }
    // Writers differ in the width that they give the pixels of a tile, so the length decides.
    const size = bytes.length / count, sizes = bitpix < 0 ? [4, 8] : bitpix === 64 ? [8] : [1, 2, 4];
    if (!sizes.includes(size)) throw table.damagedAt(row, `has ${bytes.length} bytes for ${count} pixels`);
    return fromBigEndian(name === "GZIP_2" ? transposed(bytes, size) : bytes, 8 * size * Math.sign(bitpix) as Bitpix);
  };
}
