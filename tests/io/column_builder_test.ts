import assert from "node:assert/strict";
import { Random } from "../../lib/core/mod.ts";
import { ColumnBuilder } from "../../lib/io/rows/mod.ts";

function build(...batches) {
  const builder = new ColumnBuilder();
  for (const batch of batches) builder.append(batch);
  return builder.finish();
}

Deno.test("a column keeps every value, however its batches and the expected size fall", () => {
  const random = new Random(1);
  for (let run = 0; run < 300; run++) {
    const builder = new ColumnBuilder(), expected = [];
    for (let batches = 1 + random.below(8); batches > 0; batches--) {
      if (random.below(3) === 0) builder.expect(random.below(100));
      const values = new Int16Array(random.below(30)).map(() => random.below(1000));
      const rows = random.below(2) ? Uint32Array.from(values.keys()).filter(() => random.below(2)) : undefined;
      builder.append(values, rows);
      expected.push(...(rows ? Array.from(rows, (row) => values[row]) : values));
      values.fill(-1);
    }
    assert.deepEqual(builder.finish(), Int16Array.from(expected));
  }
});

Deno.test("batches of different types are joined without loss", () => {
  assert.deepEqual(build(Int32Array.of(2 ** 31 - 1), Float32Array.of(NaN)), Float64Array.of(2 ** 31 - 1, NaN));
  assert.deepEqual(build(BigInt64Array.of(2n ** 60n + 1n), [null]), [2n ** 60n + 1n, null]);
  assert.deepEqual(build(BigInt64Array.of(2n ** 60n + 1n), Float64Array.of(7, NaN)), [2n ** 60n + 1n, 7n, null]);
  assert.deepEqual(build(BigInt64Array.of(3n), Float64Array.of(0.5)), Float64Array.of(3, 0.5));
  assert.throws(() => build(BigInt64Array.of(2n ** 60n + 1n), Float64Array.of(0.5)), /both fractions and/);
  assert.deepEqual(build([Float64Array.of(1, 2)], [Float64Array.of(3)]), [Float64Array.of(1, 2), Float64Array.of(3)]);
  assert.deepEqual(build(new Uint8Array()), new Uint8Array());
});
