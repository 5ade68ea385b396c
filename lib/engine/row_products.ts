import { GROUP_ROWS, PANEL_ROWS } from "../../wasm/abi.ts";
import type { Steps } from "../core/mod.ts";
import { withWorkspaceNow, type Workspace } from "./workspace.ts";

/** A matrix whose rows are `length` long, times its own transpose, times `factor`. */
export function* rowProducts(matrix: Float64Array, length: number, factor: number): Steps<Float64Array> {
  const size = matrix.length / length, products = new Float64Array(size * size), panels: Float64Array[] = [];
  const panelBytes = 8 * PANEL_ROWS * length, squareBytes = 8 * PANEL_ROWS ** 2;
  for (let top = 0; top < size; top += PANEL_ROWS) {
    const panel = panelOf(matrix, length, top);
    panels.push(panel);
    yield;
    // The workspace holds the square of products, and then the two panels.
    withWorkspaceNow(squareBytes + 2 * panelBytes, ({ memory: { buffer }, kernels }: Workspace) => {
      const square = new Float64Array(buffer, 0, PANEL_ROWS ** 2),
        both = new Float64Array(buffer, squareBytes, 2 * panel.length);
      both.set(panel);
      panels.forEach((other, index) => {
        both.set(other, panel.length);
        kernels.multiplyPanels(squareBytes, squareBytes + panelBytes, length, 0);
        placeSquare(square, factor, products, top, index * PANEL_ROWS);
      });
    });
  }
  return products;
}

/** Rows beyond the matrix's last are 0. */
function panelOf(matrix: Float64Array, length: number, top: number): Float64Array {
  const panel = new Float64Array(PANEL_ROWS * length), rows = Math.min(PANEL_ROWS, matrix.length / length - top);
  for (let row = 0; row < rows; row++) {
    const lane = row % GROUP_ROWS, start = (row - lane) * length + lane;
    for (let i = 0; i < length; i++) panel[start + GROUP_ROWS * i] = matrix[(top + row) * length + i];
  }
  return panel;
}

/** Writes a square and its mirror image, each row by row, as far as they lie within the matrix. */
function placeSquare(square: Float64Array, factor: number, products: Float64Array, top: number, left: number): void {
  const size = Math.sqrt(products.length) | 0;
  const height = Math.min(PANEL_ROWS, size - top), width = Math.min(PANEL_ROWS, size - left);
  for (let i = 0; i < height; i++) {
    for (let j = 0; j < width; j++) products[(top + i) * size + left + j] = factor * square[i * PANEL_ROWS + j];
  }
  for (let j = 0; j < width; j++) {
    for (let i = 0; i < height; i++) products[(left + j) * size + top + i] = factor * square[i * PANEL_ROWS + j];
  }
}
