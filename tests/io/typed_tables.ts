/** What the tests of Arrow, Parquet, HDF5 and VOTable share. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { Random, type Table } from "../../lib/core/mod.ts";
import { readTable, type ReadTableOptions } from "../../lib/io/read_table.ts";
import type { Chunks } from "../../lib/io/table/mod.ts";
import { toTable } from "../../lib/io/to_table.ts";

/** A column of every type, with extreme values and gaps. */
export const EVERY_TYPE: Table = toTable({
  f64: Float64Array.of(-0, NaN, 0),
  f32: Float32Array.of(0.1, -Infinity, 3),
  i8: Int8Array.of(-128, 0, 127),
  u8: Uint8Array.of(0, 1, 255),
  i16: Int16Array.of(-32768, 0, 32767),
  u16: Uint16Array.of(0, 1, 65535),
  i32: Int32Array.of(-(2 ** 31), 0, 2 ** 31 - 1),
  u32: Uint32Array.of(0, 1, 2 ** 32 - 1),
  i64: BigInt64Array.of(-(2n ** 63n), 0n, 2n ** 63n - 1n),
  u64: BigUint64Array.of(0n, 1n, 2n ** 64n - 1n),
  signedGaps: [-1n, null, 2n ** 60n + 1n],
  unsignedGaps: [1n, null, 2n ** 63n + 1n],
  flag: [true, null, false],
  "a.b é": ["", "ünï 🌌", "x"],
  vector: [Float32Array.of(1, NaN), new Float32Array(), Float32Array.of(3)],
  words: [["a", "b"], [""], ["c"]],
  flags: [[true, null], [true], [false]],
}, { f64: "rad", vector: "km / s" });

export async function joined(chunks: Chunks): Promise<Uint8Array> {
  const copies: Uint8Array[] = [];
  for await (const chunk of chunks) copies.push(chunk.slice());
  return new Uint8Array(Buffer.concat(copies));
}

export function assertSameTable(actual: Table, expected: Table): void {
  assert.deepEqual({ ...actual, units: { ...actual.units } }, { ...expected, units: { ...expected.units } });
}

export function refusesTable(bytes: Uint8Array, message: RegExp, options?: ReadTableOptions): Promise<void> {
  return assert.rejects(readTable(bytes, options), { name: "RangeError", message });
}

/** A cut file must be refused, and one with changed bytes must give a whole table or be refused. */
export async function fuzz(bytes: Uint8Array, rounds: number, options?: ReadTableOptions): Promise<void> {
  const random = new Random(bytes.length), position = (): number => 8 + random.below(bytes.length - 8);
  for (let round = 0; round < rounds; round++) {
    if (round % 10 === 0) await refusesTable(bytes.slice(0, position()), /./, options);
    const changed = bytes.slice(), at = position();
    changed.fill([0, 0x7f, 0xff, random.below(256)][random.below(4)], at, at + 1 + random.below(4));
    const result = await readTable(changed, options).catch((error: Error) => error);
    if (result instanceof Error) assert.ok(result instanceof RangeError, `round ${round}: ${result.stack}`);
    else for (const name of result.names) assert.equal(result.columns[name].length, result.rowCount);
  }
}

/** Runs a script in an empty folder, and returns the files that it leaves there. */
export async function filesFromPython(python: string, script: string): Promise<Record<string, Uint8Array>> {
  const cwd = await Deno.makeTempDir();
  try {
    const { success, stderr } = await new Deno.Command(python, { args: ["-c", script], cwd }).output();
    assert.ok(success, new TextDecoder().decode(stderr));
    return Object.fromEntries(
      [...Deno.readDirSync(cwd)].map(({ name }) => [name, Deno.readFileSync(`${cwd}/${name}`)]),
    );
  } finally {
    await Deno.remove(cwd, { recursive: true });
  }
}
