import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { ColumnValues, Table } from "../../lib/core/mod.ts";
import { encodeTables } from "../../lib/io/fits/mod.ts";
import { readTable } from "../../lib/io/mod.ts";
import { withFile } from "./files.ts";
import { output, pythonWith, works } from "./peers.ts";

const SHARED = fileURLToPath(new URL("../../../shared/", import.meta.url));
const python = pythonWith("astropy");

const EVERY_TYPE: Record<string, ColumnValues> = {
  f8: Float64Array.of(0.1, NaN, -Infinity),
  f4: Float32Array.of(0.1, NaN, 3),
  i1: Int8Array.of(-128, 0, 127),
  u1: Uint8Array.of(0, 1, 255),
  i2: Int16Array.of(-32768, 0, 32767),
  u2: Uint16Array.of(0, 1, 65535),
  i4: Int32Array.of(-(2 ** 31), 0, 2 ** 31 - 1),
  u4: Uint32Array.of(0, 1, 2 ** 32 - 1),
  i8: BigInt64Array.of(-(2n ** 63n), 0n, 2n ** 63n - 1n),
  u8: BigUint64Array.of(0n, 1n, 2n ** 64n - 1n),
  gaps: [-(2n ** 63n), null, 5n],
  flag: [true, false, true],
  text: [" it's", "", "x"],
  triple: [Float32Array.of(1, 2, 3), Float32Array.of(4, 5, 6), Float32Array.of(7, 8, 9)],
  single: [Uint16Array.of(1), Uint16Array.of(2), Uint16Array.of(65535)],
  words: [["a", "bc"], ["", "d"], ["efg", "h"]],
  flags: [[true, false], [false, false], [true, true]],
  ragged: [Float64Array.of(1, 2), Float64Array.of(), Float64Array.of(3)],
  ragged_ids: [BigInt64Array.of(2n ** 60n + 1n), BigInt64Array.of(1n, 2n), BigInt64Array.of()],
  hollow: [Int32Array.of(), Int32Array.of(), Int32Array.of()],
};

/** What the standard allows, but astropy gives back as something else. */
const RARE_TYPES: Record<string, ColumnValues> = {
  unsigned_gaps: [2n ** 64n - 1n, null, 0n],
  unknown: [true, null, false],
  ragged_unsigned: [BigUint64Array.of(2n ** 64n - 1n), BigUint64Array.of(), BigUint64Array.of(0n, 1n)],
  ragged_flags: [[true], [false, null], []],
  ragged_gaps: [[1n, null], [null], [null, 2n, 3n]],
};

function tableOf(columns: Record<string, ColumnValues>, units: Record<string, string> = {}): Table {
  return { names: Object.keys(columns), columns, units, rowCount: Object.values(columns)[0].length };
}

function encode(...tables: Table[]): Uint8Array {
  const chunks = encodeTables(tables.map((table, i) => ({ name: `T${i + 1}`, table })));
  return Buffer.concat(Array.from(chunks, (chunk) => chunk.slice()));
}

/** In a heap these are stored in a type that needs no offset. */
const WIDENED = tableOf({
  i1: [Int8Array.of(-128), Int8Array.of(0, 127)],
  u2: [Uint16Array.of(0), Uint16Array.of(1, 65535)],
  u4: [Uint32Array.of(0), Uint32Array.of(1, 2 ** 32 - 1)],
  u8: [BigUint64Array.of(0n), BigUint64Array.of(1n, 2n ** 63n - 1n)],
});
const EVERY = tableOf(EVERY_TYPE, { f8: "km/s" }), RARE = tableOf(RARE_TYPES);
const EMPTY = tableOf({ x: new Float32Array(), name: [] });

/** Prints each column of an HDU as rows of strings, with gaps as NaN. */
const DUMP = `
import json, sys, numpy as np
from astropy.io import fits
def spell(value, blank):
    if isinstance(value, (bool, np.bool_)): return str(value).lower()
    if isinstance(value, str): return value.rstrip()
    if blank is not None and value == blank: return "NaN"
    return str(value) if isinstance(value, np.integer) else json.dumps(float(value))
def dump(path):
    with fits.open(path) as hdus:
        hdus.verify("exception")
        hdu = next(hdu for hdu in hdus if isinstance(hdu, fits.BinTableHDU) and hdu.name != "LDAC_IMHEAD")
        return {c.name: [[spell(v, c.null) for v in np.ravel(cell)] for cell in hdu.data[c.name][::int(sys.argv[1])]] for c in hdu.columns}
print(json.dumps([dump(path) for path in sys.argv[2:]]))`;

function assertSameAsAstropy({ names, columns }: Table, theirs: Record<string, string[][]>, step: number): void {
  assert.deepEqual(Object.keys(theirs), names);
  for (const name of names) {
    assert.equal(theirs[name].length, Math.ceil(columns[name].length / step));
    theirs[name].forEach((spelt, row) => {
      const cell = columns[name][row * step];
      const ours: unknown[] = typeof cell === "object" && cell !== null ? [...cell] : [cell];
      const parsed = spelt.map((text, i) => typeof ours[i] === "number" ? String(Number(text)) : text);
      assert.deepEqual(parsed, ours.map((value) => String(value ?? NaN)), `${name}, row ${row * step}`);
    });
  }
}

Deno.test("every kind of column comes back from FITS as it was", async () => {
  const file = encode(EVERY, RARE, EMPTY);
  for (const [i, table] of [EVERY, RARE, EMPTY].entries()) {
    assert.deepEqual(await readTable(file, { hdu: `T${i + 1}` }), table);
  }
});

Deno.test("FITS rows and heaps longer than a chunk come back", async () => {
  const id = Int32Array.from({ length: 45_000 }, (_, i) => i);
  const table = tableOf({
    id,
    name: Array.from(id, (i) => "x".repeat(i % 11)),
    some: Array.from(id, (i) => new Float64Array(i % 7).fill(i)),
  });
  assert.deepEqual(await readTable(encode(table)), table);
});

Deno.test("what FITS cannot hold is refused by name", () => {
  const refuses = (table: Table, message: RegExp): void =>
    assert.throws(() => encode(table), { name: "RangeError", message });
  refuses(tableOf({ a: ["x", "é"] }), /column "a" at row 1 is "é", but FITS holds only printable ASCII/);
  refuses(tableOf({ a: [["x", "y "]] }), /column "a" at row 0, element 1, is "y ", but FITS drops blanks/);
  refuses(tableOf({ a: [["x"], ["y", "z"]] }), /column "a" holds lists of text of different lengths/);
  refuses(tableOf({ a: [[-1n], [2n ** 63n]] }), /column "a" at row 0, element 0, is -1, which does not fit/);
  refuses(tableOf({ "α": [true] }), /the name of column 1 is "α"/);
  refuses(tableOf({ ["n".repeat(69)]: [true] }), /at most 68 characters/);
  refuses(tableOf({ a: [true] }, { a: "µm" }), /the unit of column "a" is "µm"/);
  refuses(tableOf(Object.fromEntries(Array.from({ length: 1000 }, (_, i) => [`c${i}`, [true]]))), /at most 999/);
});

Deno.test("fitsverify finds nothing in what is written", { ignore: !works("fitsverify", ["-h"]) }, async () => {
  await withFile(encode(EVERY, RARE, EMPTY, WIDENED), (path) => {
    assert.match(output("fitsverify", [path]), /0 warning\(s\) and 0 error\(s\)/);
    return Promise.resolve();
  });
});

Deno.test("astropy reads what is written", { ignore: !python }, async () => {
  for (const table of [EVERY, WIDENED]) {
    await withFile(encode(table), async (path) => {
      const [theirs] = JSON.parse(output(python!, ["-c", DUMP, "1", path]));
      for (const ours of [table, await readTable(path)]) assertSameAsAstropy(ours, theirs, 1);
    });
  }
});

Deno.test("real FITS tables are read as astropy does", { ignore: !python || !existsSync(SHARED) }, async () => {
  const paths = ["decam/sources", "decam/star_stamps", "sdss/DATA", "sdss/RAND", "sdss/DR7-lrg"].map((name) =>
    `${SHARED}data/${name}.fits`
  );
  const step = 37, dumps = JSON.parse(output(python!, ["-c", DUMP, String(step), ...paths]));
  for (const [i, path] of paths.entries()) assertSameAsAstropy(await readTable(path), dumps[i], step);
});
