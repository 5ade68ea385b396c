/** The inner loop of a covariance: every row of one panel times every row of another. */
import { GROUP_ROWS, PANEL_ROWS } from "./abi.ts";

const GROUP_BYTES: usize = 8 * GROUP_ROWS;
const PRODUCT_ROW_BYTES: usize = 8 * PANEL_ROWS;

/** Writes a square of float64, with a row for each of the first panel's. Those are `length` long. */
export function multiplyPanels(first: usize, second: usize, length: usize, products: usize): void {
  for (let row: usize = 0; row < <usize> PANEL_ROWS; row += GROUP_ROWS) {
    for (let column: usize = 0; column < <usize> PANEL_ROWS; column += GROUP_ROWS) {
      const out = products + row * PRODUCT_ROW_BYTES + 8 * column;
      multiplyGroups(first + 8 * row * length, second + 8 * column * length, length, out);
    }
  }
}

/** Products are rounded before they are added, so that every processor gets the same digits. */
function multiplyGroups(first: usize, second: usize, length: usize, out: usize): void {
  let left0 = f64x2.splat(0), left1 = left0, left2 = left0, left3 = left0;
  let right0 = left0, right1 = left0, right2 = left0, right3 = left0;
  for (const end = first + length * GROUP_BYTES; first < end; first += GROUP_BYTES, second += GROUP_BYTES) {
    const left = v128.load(second), right = v128.load(second, 16);
    const row0 = v128.load64_splat(first), row1 = v128.load64_splat(first, 8);
    const row2 = v128.load64_splat(first, 16), row3 = v128.load64_splat(first, 24);
    left0 = f64x2.add(left0, f64x2.mul(row0, left));
    right0 = f64x2.add(right0, f64x2.mul(row0, right));
    left1 = f64x2.add(left1, f64x2.mul(row1, left));
    right1 = f64x2.add(right1, f64x2.mul(row1, right));
    left2 = f64x2.add(left2, f64x2.mul(row2, left));
    right2 = f64x2.add(right2, f64x2.mul(row2, right));
    left3 = f64x2.add(left3, f64x2.mul(row3, left));
    right3 = f64x2.add(right3, f64x2.mul(row3, right));
  }
  storeRow(out, left0, right0);
  storeRow(out + PRODUCT_ROW_BYTES, left1, right1);
  storeRow(out + 2 * PRODUCT_ROW_BYTES, left2, right2);
  storeRow(out + 3 * PRODUCT_ROW_BYTES, left3, right3);
}

// @inline
function storeRow(address: usize, left: v128, right: v128): void {
  v128.store(address, left);
  v128.store(address, right, 16);
}
