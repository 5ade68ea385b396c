/** Reads the formats that load an npm package on first use, and prints the column `x` that each gave. */
import { readCatalog, writeTable } from "@twopoint/twopoint";

const columns: Record<string, number[]> = {};
for (const format of ["parquet", "arrow", "ecsv"]) {
  await writeTable({ x: [1, 2], y: [0, 0], z: [0, 0] }, `table.${format}`);
}
// After a failure, the HDF5 library is loaded anew by a specifier that is worked out at run time.
await readCatalog((await Deno.readFile("table.hdf5")).subarray(0, 100)).catch(() => {});
for (const format of ["parquet", "arrow", "ecsv", "hdf5"]) {
  columns[format] = [...(await readCatalog(`table.${format}`)).x!];
}
console.log(JSON.stringify(columns));
