/** The files that the manual's code reads by name. */
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { File, ready } from "h5wasm";
import { writeTable } from "../../mod.ts";
import { type BoxPoints, skyRandoms, thomasProcess } from "../../lib/sim/mod.ts";
import { npy, zip } from "../io/npy_builder.ts";

const FEW = { ra: Float64Array.of(10, 11, 12), dec: Float64Array.of(-1, 0, 1), z: Float64Array.of(0.3, 0.5, 0.7) };

export async function sampleFiles(): Promise<Record<string, Uint8Array>> {
  const data = survey(), randoms = skyRandoms({ size: 40_000, ra: [150, 165], dec: [-7.5, 7.5], data, seed: 1 });
  const { ra, dec, z } = FEW, ones = [1, 1, 1];
  const region = { RA: ra, DEC: dec, Z_OBS: z, WEIGHT: ones, WEIGHT_FKP: ones, PHOTSYS: ["N", "N", "S"] };
  const files = await encodeTables({
    "DATA.fits": data,
    "RAND.fits": randoms,
    "SHEAR.fits": shears(),
    "halos.csv": clusters(420, 20_000),
    "galaxies.fits": FEW,
    "galaxies.parquet": FEW,
    "north.parquet": region,
    "south.parquet": region,
    "desi.fits": { ...FEW, WEIGHT: ones, BITWEIGHTS: ones.map(() => BigInt64Array.of(-1n, 5n)) },
    "sources.fits": { NUMBER: Int32Array.of(1, 2, 3), FLUX_APER: ones.map(() => new Float32Array(12)) },
  });
  return {
    ...files,
    "sources.fits": withExtensionName(files["sources.fits"], "LDAC_OBJECTS"),
    "data.txt": Buffer.from("# ra dec z bits1 bits2 w\n10 -1 0.3 4294967295 5 1.5\n11 0 0.5 7 9 1\n"),
    "halos.npz": zip({
      "pos.npy": npy("'<f8'", "(2, 3)", Float64Array.of(1, 2, 3, 4, 5, 6)),
      "mass.npy": npy("'<f8'", "(2,)", Float64Array.of(1e12, 1e13)),
      "boxsize.npy": npy("'<f8'", "()", Float64Array.of(420)),
    }),
    "mock.h5": await hdf5("catalog", "gold"),
    "query.vot.gz": gzipSync(votable({ source_id: [1, 2, 3], ra, dec })),
  };
}

/** About `size` points in clusters of several widths, which make xi roughly a power law. */
function clusters(boxsize: number, size: number): BoxPoints {
  const sigmas = [0.1, 0.3, 1, 3, 8];
  const parts = sigmas.map((sigma, seed) => {
    const meanMembers = 20 * sigma ** 1.2, clusterDensity = size / sigmas.length / meanMembers / boxsize ** 3;
    return thomasProcess({ clusterDensity, sigma, meanMembers, boxsize, seed });
  });
  const column = (axis: keyof BoxPoints): Float64Array => Float64Array.from(parts.flatMap((part) => [...part[axis]]));
  return { x: column("x"), y: column("y"), z: column("z") };
}

/** A box of 150 Mpc/h at a redshift of 0.2, where a degree is about 10 Mpc/h. */
function survey(): Record<"ra" | "dec" | "z", Float64Array> {
  const { x, y, z } = clusters(150, 10_000);
  return { ra: x.map((x) => 150 + x / 10), dec: y.map((y) => y / 10 - 7.5), z: z.map((z) => 0.175 + z / 2800) };
}

/** Sources behind the survey, with shears that mean nothing. */
function shears(): Record<string, Float64Array> {
  const { ra, dec } = skyRandoms({ size: 8000, ra: [150, 165], dec: [-7.5, 7.5], seed: 2 });
  const wave = (rate: number): Float64Array => ra.map((_, row) => 0.3 * Math.sin(rate * row));
  return { RA: ra, DEC: dec, E1: wave(1), E2: wave(2), Z: wave(3).map((value) => 0.7 + value) };
}

async function encodeTables(tables: Record<string, object>): Promise<Record<string, Uint8Array>> {
  const folder = await Deno.makeTempDir(), files: Record<string, Uint8Array> = {};
  try {
    for (const [name, table] of Object.entries(tables)) {
      await writeTable(table, join(folder, name));
      files[name] = await Deno.readFile(join(folder, name));
    }
    return files;
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** Adds a card at the end of the table's header, whose last block must have room for it. */
function withExtensionName(fits: Uint8Array, name: string): Uint8Array {
  const bytes = Buffer.from(fits), end = "END".padEnd(80);
  bytes.write(`EXTNAME = '${name}'`.padEnd(80) + end, bytes.lastIndexOf(end));
  return bytes;
}

async function hdf5(outer: string, inner: string): Promise<Uint8Array> {
  const { FS } = await ready, file = new File("/sample", "w"), group = file.create_group(outer).create_group(inner);
  for (const [name, data] of Object.entries(FEW)) group.create_dataset({ name, data });
  file.close();
  return FS.readFile("/sample");
}

function votable(table: Record<string, ArrayLike<number>>): string {
  const fields = Object.keys(table).map((name) => `<FIELD name="${name}" datatype="double"/>`).join("");
  const columns = Object.values(table);
  const rows = Array.from(
    columns[0],
    (_, row) => `<TR>${columns.map((cells) => `<TD>${cells[row]}</TD>`).join("")}</TR>`,
  );
  const data = `<DATA><TABLEDATA>${rows.join("")}</TABLEDATA></DATA>`;
  return `<?xml version="1.0"?><VOTABLE><RESOURCE><TABLE>${fields}${data}</TABLE></RESOURCE></VOTABLE>`;
}
