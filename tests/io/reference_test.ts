import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readBins, readCatalog, type ReadCatalogOptions, readTable } from "../../lib/io/mod.ts";
import { plain } from "./files.ts";

interface Case {
  file: string;
  options: ReadCatalogOptions;
  tolerance?: number;
  error?: string;
}

const SHARED = new URL("../../../shared/", import.meta.url);
const ignore = !existsSync(SHARED);
const shared = (path: string): URL => new URL(path, SHARED);

function splitCsv(path: string): Record<string, number[]> {
  const [names, ...rows] = Deno.readTextFileSync(shared(path)).trim().split("\n").map((line) => line.split(","));
  return Object.fromEntries(names.map((name, i) => [name, rows.map((row) => Number(row[i]))]));
}

Deno.test("the reference formats give the clean catalog or their error", { ignore }, async (test) => {
  const cases: Case[] = JSON.parse(Deno.readTextFileSync(shared("reference/formats/cases.json")));
  const clean = splitCsv("reference/formats/clean.csv");
  for (const { file, options, tolerance = 0, error } of cases) {
    await test.step(file, async () => {
      const reading = readCatalog(shared(`reference/formats/${file}`), options);
      if (error) return assert.rejects(reading, new RegExp(error.replace("(?i)", ""), "i"));
      const catalog = plain(await reading);
      for (const [key, values] of Object.entries(clean)) {
        assert.equal(catalog[key].length, values.length);
        assert.ok(values.every((value, i) => Math.abs(catalog[key][i] - value) <= tolerance * Math.abs(value)), key);
      }
    });
  }
});

Deno.test("the catalogs of the reference counts are read exactly", { ignore }, async () => {
  const names = [...Deno.readDirSync(shared("reference/counts"))].map(({ name }) => name);
  for (const path of names.filter((name) => name.endsWith(".csv")).map((name) => `reference/counts/${name}`)) {
    assert.deepEqual(plain(await readCatalog(shared(path))), splitCsv(path), path);
  }
});

Deno.test("the SDSS samples are read", { ignore }, async () => {
  for (const [name, rows] of Object.entries({ DATA: 84_383, RAND: 227_336, "DR7-lrg": 105_831 })) {
    const { ra, dec, z } = await readCatalog(shared(`data/sdss/${name}.fits`));
    assert.deepEqual([ra?.length, dec?.length, z?.length], [rows, rows, rows]);
    assert.ok(ra!.every((ra, i) => ra >= 0 && ra <= 360 && Math.abs(dec![i]) < 90 && z![i] > 0 && z![i] < 1), name);
  }
});

Deno.test("Corrfunc's bin files are read", { ignore }, async () => {
  const ends = (edges: Float64Array): number[] => [edges.length, edges[0], edges.at(-1)!];
  assert.deepEqual(ends(await readBins(shared("data/mr19/bins"))), [15, 0.1, 25]);
  assert.deepEqual(ends(await readBins(shared("data/mr19/angular_bins"))), [21, 0.01, 10]);
});

Deno.test("every table of the public data is read", { ignore }, async (test) => {
  const filesBelow = (folder: string): string[] =>
    [...Deno.readDirSync(shared(folder))].flatMap(({ name, isDirectory }) =>
      isDirectory ? filesBelow(`${folder}/${name}`) : [`${folder}/${name}`]
    );
  for (const path of filesBelow("data").filter((path) => !/(LICENSE|README)[^/]*$/i.test(path))) {
    await test.step(path, async () => {
      const { names, columns, rowCount } = await readTable(
        shared(path),
        path.includes("decam") ? { hdu: "LDAC_OBJECTS" } : {},
      );
      assert.ok(rowCount > 0 && names.every((name) => columns[name].length === rowCount));
      if (/\.(fits|ff)$/.test(path)) return;
      const lines = Deno.readTextFileSync(shared(path)).split("\n").filter((line) => /^\s*[-+\d.]/.test(line));
      const expected = lines.map((line) => line.trim().split(/\s+/).map(Number));
      assert.deepEqual(
        names.map((name) => Array.from(columns[name] as Float64Array, Number)),
        expected[0].map((_, i) => expected.map((row) => row[i])),
      );
    });
  }
});
