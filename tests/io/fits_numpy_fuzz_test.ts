import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { Random } from "../../lib/core/mod.ts";
import { encodeTables } from "../../lib/io/fits/mod.ts";
import { readTable } from "../../lib/io/mod.ts";
import { toTable } from "../../lib/io/to_table.ts";
import { fits, hdu } from "./fits_builder.ts";
import { fastFood, npy, zip } from "./npy_builder.ts";

const ROUNDS = Number(Deno.env.get("FUZZ_ROUNDS") ?? 300);
/** The runtime's own RangeErrors, which tell a user nothing. */
const UNCLEAR =
  /Offset is outside|offset is out|Invalid (typed|array|string|code|DataView)|Start offset|Array buffer|BigInt|call stack|undefined/;
const TELLING = Buffer.from("0123456789999-.,()[]' ABDEIJKLMPQXUSVcfiu<>\0\xff", "latin1");

const table = toTable({
  a: [1, 2],
  b: [1n, null],
  c: ["x", "yz"],
  d: [[1], [2, 3]],
  e: [["p", "q"], ["r", "s"]],
  f: Uint16Array.of(1, 2),
});
const asciiLayout = { XTENSION: "TABLE", BITPIX: 8, NAXIS: 2, NAXIS1: 8, NAXIS2: 2, TFIELDS: 2 };
const records = npy(
  "[('a', '<f4'), ('b', '<U1'), ('c', '|i1', (2, 2))]",
  "(2,)",
  "0000803f 61000000 01020304".repeat(2),
);
const matrix = npy("'>i2'", "(2, 3)", "000100020003000400050006", true);

const SEEDS: Record<string, Uint8Array> = {
  "a binary FITS table": Buffer.concat(Array.from(encodeTables([{ name: "T", table }]), (chunk) => chunk.slice())),
  "an ASCII FITS table": fits(
    hdu(
      { ...asciiLayout, TFORM1: "I2", TBCOL1: 1, TFORM2: "E6.1", TBCOL2: 3, TSCAL2: 2 },
      Buffer.from(" 1 1.5E3-2   125"),
    ),
  ),
  "NumPy records": records,
  "a NumPy matrix": matrix,
  "a stored .npz": zip({ "r.npy": records, "m.npy": matrix }, { isZip64: true }),
  "a deflated .npz": zip({ "r.npy": records, "m.npy": matrix }, { isDeflated: true }),
  "fast-food": fastFood([Float32Array.of(1, 400), Float32Array.of(2, 300), Float32Array.of(3, 4)], 420),
};

/** Changes a few bytes, mostly at or just before those that are not padding, and sometimes cuts the file short. */
function mutated(seed: Uint8Array, places: number[], random: Random): Uint8Array {
  const bytes = Uint8Array.from(seed);
  for (let changes = 1 + random.below(3); changes > 0; changes--) {
    const at = places[random.below(places.length)] - random.below(2);
    bytes[at] = random.below(3) === 0 ? random.below(256) : TELLING[random.below(TELLING.length)];
  }
  return random.below(10) === 0 ? bytes.subarray(0, random.below(bytes.length)) : bytes;
}

for (const [name, seed] of Object.entries(SEEDS)) {
  Deno.test(`mutations of ${name} give a table or a clear error`, async () => {
    const random = new Random(7),
      places = [...seed.keys()].filter((at) => at > 9 && seed[at] !== 0x20 && seed[at] !== 0);
    await readTable(seed);
    for (let round = 0; round < ROUNDS; round++) {
      const result = await readTable(mutated(seed, places, random)).catch((error: Error) => error);
      if (result instanceof Error) {
        assert.ok(result instanceof RangeError && !UNCLEAR.test(result.message), `round ${round}: ${result.stack}`);
      } else assert.ok(result.names.every((name) => result.columns[name].length === result.rowCount), `round ${round}`);
    }
  });
}
