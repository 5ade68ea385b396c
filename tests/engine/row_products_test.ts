import { atOnce, Random } from "../../lib/core/mod.ts";
import { rowProducts } from "../../lib/engine/mod.ts";
import { assertClose } from "../assert_close.ts";

Deno.test("rowProducts equals a plain loop at every size around a panel's, and keeps NaN to its row and column", () => {
  const random = new Random(1);
  for (const [size, length] of [[1, 2], [3, 1], [47, 5], [48, 4], [49, 7], [130, 33]]) {
    const matrix = new Float64Array(size * length).map(() => random.normal()).fill(NaN, 2 * length, 2 * length + 1);
    const row = (index) => matrix.subarray(index * length, (index + 1) * length);
    const expected = new Float64Array(size * size).map((_, i) =>
      0.3 * row(Math.floor(i / size)).reduce((sum, value, k) => sum + value * row(i % size)[k], 0)
    );
    assertClose(`${size} x ${length}`, atOnce(rowProducts(matrix, length, 0.3)), expected);
  }
});
