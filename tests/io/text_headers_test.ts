/** Names and units as people write them above a table. */
import assert from "node:assert/strict";
import { readCatalog, readTable, writeTable } from "../../mod.ts";
import { assertClose } from "../assert_close.ts";
import { bytesOf, read, refuses, withFolder } from "./files.ts";

const DEGREES = 180 / Math.PI;

Deno.test("radians are honoured wherever a header declares them", async () => {
  const files = [
    "ra [rad],dec [rad]\n1.5,0.5\n",
    "RA(radians)|DEC(radians)\n1.5|0.5\n",
    "# ra[rad] dec[rad]\n1.5 0.5\n",
    "ra,dec\n#rad,rad\n1.5,0.5\n",
    "# 1 RA (radians)\n# 2 DEC (radians)\n1.5 0.5\n",
    "ra,dec,z,M\nrad,rad,,Msun\n1.5,0.5,0.1,3\n",
  ];
  for (const file of files) {
    const { ra, dec } = await read(file, { select: "dec > 0" });
    assertClose(file, [...ra, ...dec], [1.5 * DEGREES, 0.5 * DEGREES], 1e-15);
  }
  assert.deepEqual((await readTable(bytesOf("r,xi(r),f[1]\n1,2,3\n"))).names, ["r", "xi(r)", "f[1]"]);
});

Deno.test("a header stands out from prose of as many words", async () => {
  const files = [
    "My galaxy sample\nra dec z\n1.5 2.5 0.1\n",
    "# ra dec z\n# made by Bob\n1.5 2.5 0.1\n",
    "ra dec z\n# angles in deg\n1.5 2.5 0.1\n",
    "# ra dec z\n# 10 20 0.3\n1.5 2.5 0.1\n",
    "# Column 1: ra\n# Column 2: dec\n# Column 3: z\n1.5 2.5 0.1\n",
    "+-----+-----+-----+\n| ra  | dec | z   |\n+-----+-----+-----+\n| 1.5 | 2.5 | 0.1 |\n+-----+-----+-----+\n",
    "ra,dec,z\n1.5°,2.5°,0.1\n",
  ];
  for (const file of files) assert.deepEqual(await read(file), { ra: [1.5], dec: [2.5], z: [0.1] }, file);
});

Deno.test("a magnitude is not taken for a redshift, nor one unit for another", async () => {
  await refuses("ra,dec,u,g,r,i,z\n10.5,-0.5,20.1,19.1,18.5,18.2,18.0\n", /a redshift or a magnitude/);
  const files = ["x [kpc],y [kpc]\n1,2\n", "x [Mpc],y [Mpc]\n1,2\n"].map(bytesOf);
  await assert.rejects(readCatalog(files), /x is in "Mpc" here, but in "kpc"/);
});

Deno.test("select reads numbers that are stored as text", async () => {
  assert.deepEqual((await read('ra,dec,z\n"1","2","0.1"\n"3","4","0.2"\n', { select: "z > 0.15" })).ra, [3]);
  assert.deepEqual((await read("ra,dec,z\n1,2,...\n3,4,...\n5,6,0.2\n", { select: "isfinite(z)" })).z, [0.2]);
  assert.deepEqual((await read("ra,dec\n12:30:00,-5:30:00\n01:00:00,\n", { select: "isfinite(dec)" })).dec, [-5.5]);
  await refuses("ra,dec,name\n1,2,M31\n", /line 2, select: column "name" holds "M31"/, { select: "name > 0" });
});

Deno.test("plain text keeps an angle's unit, and whole numbers their digits", () =>
  withFolder(async (folder) => {
    for (const path of [`${folder}/t.csv`, `${folder}/t.txt`]) {
      const table = { ra: [1.5], dec: [0.123456], id: [123456789] };
      await writeTable(table, path, { units: { ra: "rad", dec: "deg" }, precision: 3 });
      const { ra, dec, patch } = await readCatalog(path, { columns: { patch: "id" } });
      assertClose(path, [...ra, ...dec, ...patch], [1.5 * DEGREES, 0.123, 123456789], 1e-15);
    }
  }));
