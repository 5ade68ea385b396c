/** Coloured rectangles on a grid. */
import { Buffer } from "node:buffer";
import { crc32, deflateSync } from "node:zlib";
import type { ColorScale } from "./color_scale.ts";
import { type Box, element, rounded } from "./svg.ts";

/** Where a cell starts and ends along one axis, in pixels. */
export type Stretch = [number, number];

type Values = (column: number, row: number) => number;

/** One path for each colour, which is several times smaller than an element for each cell. */
export function cellPaths(columns: Stretch[], rows: Stretch[], valueAt: Values, scale: ColorScale): string {
  const paths = scale.colors.map((): string[] => []);
  columns.forEach((across, column) => {
    const [left, right] = across.map(rounded);
    rows.forEach((down, row) => {
      const [start, end] = down.map(rounded);
      paths[scale.shadeOf(valueAt(column, row))].push(`M${left} ${start}H${right}V${end}H${left}z`);
    });
  });
  const drawn = paths.map((path, shade) =>
    path.length === 0 ? "" : element("path", { fill: scale.colors[shade], d: path.join("") })
  );
  return element("g", { class: "cells", "shape-rendering": "crispEdges" }, ...drawn);
}

/** Equal cells as an embedded PNG, with row 0 at the bottom. */
export function cellImage(
  [columns, rows]: [number, number],
  valueAt: Values,
  scale: ColorScale,
  { width, height }: Box,
): string {
  // Each line of a PNG starts with the number of its filter, here 0.
  const lines = new Uint8Array(rows * (columns + 1));
  for (let row = 0; row < rows; row++) {
    const start = (rows - 1 - row) * (columns + 1) + 1;
    for (let column = 0; column < columns; column++) lines[start + column] = scale.shadeOf(valueAt(column, row));
  }
  const eightBitPalette = Uint8Array.of(8, 3, 0, 0, 0);
  const png = Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", Buffer.concat([uint32(columns), uint32(rows), eightBitPalette])),
    chunk("PLTE", Buffer.from(scale.colors.join("").replaceAll("#", ""), "hex")),
    chunk("IDAT", deflateSync(lines)),
    chunk("IEND", new Uint8Array()),
  ]);
  const href = `data:image/png;base64,${png.toString("base64")}`;
  return element("image", {
    width,
    height,
    href,
    "image-rendering": "optimizeSpeed",
    style: "image-rendering:pixelated",
  });
}

function chunk(type: string, data: Uint8Array): Uint8Array {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([uint32(data.length), body, uint32(crc32(body))]);
}

function uint32(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}
