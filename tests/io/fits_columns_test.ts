import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readTable, type ReadTableOptions } from "../../lib/io/mod.ts";
import { withEachSource } from "./files.ts";
import { fits, hdu } from "./fits_builder.ts";

type Cards = Parameters<typeof hdu>[0];

const hex = (digits: string): Buffer => Buffer.from(digits.replaceAll(" ", ""), "hex");

/** A binary table of one column, from the bytes of its rows and heap. */
function oneColumn(form: string, rows: string[], cards: Cards = {}, heap = ""): Uint8Array {
  const layout = { NAXIS1: hex(rows[0]).length, NAXIS2: rows.length, PCOUNT: hex(heap).length, GCOUNT: 1, TFIELDS: 1 };
  return fits(
    hdu(
      { XTENSION: "BINTABLE", BITPIX: 8, NAXIS: 2, ...layout, TTYPE1: "a", TFORM1: form, ...cards },
      hex(rows.join("") + heap),
    ),
  );
}

function ascii(rows: string[], cards: Cards): Uint8Array {
  const layout = { NAXIS1: rows[0].length, NAXIS2: rows.length, PCOUNT: 0, GCOUNT: 1, TFIELDS: 1 };
  return fits(
    hdu(
      { XTENSION: "TABLE", BITPIX: 8, NAXIS: 2, ...layout, TTYPE1: "a", TBCOL1: 1, ...cards },
      Buffer.from(rows.join("")),
    ),
  );
}

async function holds(file: Uint8Array, expected: unknown, options?: ReadTableOptions): Promise<void> {
  assert.deepEqual((await readTable(file, options)).columns.a, expected);
}

Deno.test("FITS integers keep their sign convention, their digits and their gaps", async () => {
  await holds(oneColumn("B", ["00", "ff"], { TZERO1: -128 }), Int8Array.of(-128, 127));
  await holds(oneColumn("I", ["8000", "7fff"], { TZERO1: 32768 }), Uint16Array.of(0, 65535));
  await holds(oneColumn("J", ["80000000", "7fffffff"], { TZERO1: 2 ** 31 }), Uint32Array.of(0, 2 ** 32 - 1));
  const ends = ["8000000000000001", "7fffffffffffffff"];
  await holds(oneColumn("K", ends), BigInt64Array.of(1n - 2n ** 63n, 2n ** 63n - 1n));
  await holds(oneColumn("K", ends, { TZERO1: 2n ** 63n }), BigUint64Array.of(1n, 2n ** 64n - 1n));
  await holds(oneColumn("K", ends, { TZERO1: 2n ** 63n, TNULL1: 2n ** 63n - 1n }), [1n, null]);
  await holds(oneColumn("K", ends, { TZERO1: 2n ** 60n + 1n }), [2n ** 60n + 2n - 2n ** 63n, 2n ** 63n + 2n ** 60n]);
  await holds(oneColumn("I", ["0001", "0002"], { TNULL1: 9 }), Int16Array.of(1, 2));
  await holds(oneColumn("I", ["0001", "0002"], { TNULL1: 1, TZERO1: 32768 }), Float64Array.of(NaN, 32770));
});

Deno.test("FITS logicals, bits, text, complex numbers and vectors are decoded", async () => {
  await holds(oneColumn("L", ["54", "46", "00"]), [true, false, null]);
  await holds(oneColumn("X", ["80", "7f"]), [true, false]);
  await holds(oneColumn("10X", ["8140"]), [[true, false, false, false, false, false, false, true, false, true]]);
  await holds(oneColumn("4A", ["20612020", "62006363", "c3a90000", "e9000000"]), [" a", "b", "é", "é"]);
  await holds(oneColumn("5A", ["6120626378"], { TDIM1: "(2, 2)" }), [["a", "bc"]]);
  await holds(oneColumn("C", ["3f800000 c0000000"]), [Float32Array.of(1, -2)]);
  await holds(oneColumn("M", ["3ff0000000000000 4000000000000000"], { TSCAL1: 2, TZERO1: 1 }), [Float64Array.of(3, 4)]);
  await holds(oneColumn("5B", ["0102030405"], { TDIM1: "(2,2)" }), [Uint8Array.of(1, 2, 3, 4)]);
  await holds(oneColumn("2I", ["00010002"], { TSCAL1: 0.5, TNULL1: 2 }), [Float64Array.of(0.5, NaN)]);
  await assert.rejects(readTable(oneColumn("2B", ["0102"], { TDIM1: "(3)" })), /TDIM1 of HDU 1 must be/);
});

Deno.test("a FITS heap is read from any source, and its descriptors are checked", async () => {
  const rows = ["00000002 00000002", "00000000 7fffffff", "00000001 00000000"];
  await withEachSource(oneColumn("1PI(2)", rows, { THEAP: 25 }, "ff 0007 0008 0009"), async (source) => {
    assert.deepEqual((await readTable(source)).columns.a, [Int16Array.of(8, 9), Int16Array.of(), Int16Array.of(7)]);
  });
  await holds(oneColumn("QA", ["0000000000000002 0000000000000001"], {}, "616263"), ["bc"]);
  await holds(oneColumn("PX", ["00000002 00000000"], {}, "40"), [[false, true]]);
  await assert.rejects(readTable(oneColumn("PD", ["7fffffff 00000000"], {}, "00")), /row 1, column "a": the cell ends/);
  await assert.rejects(readTable(oneColumn("PB", rows, { THEAP: 3 }, "00")), /THEAP of HDU 1 must be from 24 to 25/);
  const repeated = oneColumn("PB", Array(5000).fill("00010000 00000000"), {}, "00".repeat(65536));
  await assert.rejects(readTable(repeated), /repeat its heap/);
});

Deno.test("the fields of an ASCII table are read as Fortran does", async () => {
  const reals = [" 1.5D+2", "  12345", "1.5-102", "       ", "   -inf", "    N/A"];
  await holds(
    ascii(reals, { TFORM1: "E7.2", TNULL1: "N/A" }),
    Float64Array.of(150, 123.45, 1.5e-102, NaN, -Infinity, NaN),
  );
  await holds(ascii(["x -3", "x+12"], { TFORM1: "I3", TBCOL1: 2 }), Int32Array.of(-3, 12));
  await holds(ascii([" 4", "  "], { TFORM1: "I2", TSCAL1: 0.5, TZERO1: 1 }), Float64Array.of(3, NaN));
  await holds(ascii(["9007199254740993"], { TFORM1: "I16" }), BigInt64Array.of(9007199254740993n));
  await holds(ascii([" a ", "-- "], { TFORM1: "A3", TNULL1: "--" }), [" a", ""]);
  const spoilt = ascii(["1.0", "***"], { TFORM1: "F3.1" });
  await assert.rejects(readTable(spoilt), /row 2, column "a": "\*\*\*" is not a number in the format F3.1/);
  await holds(spoilt, Float64Array.of(1), { select: "isfinite(a)" });
  await assert.rejects(readTable(ascii(["1.0"], { TFORM1: "F4.1" })), /TBCOL1 of HDU 1/);
});

Deno.test("a FITS string goes on in CONTINUE cards", async () => {
  const file = Buffer.from(oneColumn("B", ["01"], { TUNIT1: "km &", FILLER: 0 }));
  file.write("CONTINUE  '/ s'".padEnd(80), file.indexOf("FILLER"));
  assert.equal((await readTable(file)).units.a, "km / s");
});
