import assert from "node:assert/strict";
import { tableToIPC } from "apache-arrow";
import { Random } from "../../lib/core/mod.ts";
import * as twopoint from "../../mod.ts";
import { uniformBox } from "../catalogs.ts";
import { bytesOf, filesIn, withFolder } from "./files.ts";

const { load, readTable, rows, save, toArrow, writeTable } = twopoint;
const WHOLE = ["json", "arrow", "fits"];

/** What the files in `fixtures` hold. They were saved in format version 1, and must never change. */
const SAVED = {
  kind: "DDrppi",
  edges: Float64Array.of(0.5, 2.5, 5),
  piEdges: Float64Array.of(0, 1, 2),
  shape: [2, 2],
  npairs: Float64Array.of(4, 0, 4, 0),
  wpairs: Float64Array.of(16, 0, 30, 0),
  weightavg: Float64Array.of(4, 0, 7.5, 0),
  ravg: Float64Array.of(1.5, 0, 3.5, 0),
  norm: 70,
  sizes: [4],
  weighted: true,
  options: { bins: [0.5, 2.5, 5], pimax: 2, outputAvg: true, cosmology: { omegaM: 0.3 } },
  warnings: ["Column Ω is ignored"],
  seconds: 0.001,
};

function everyResult() {
  const box = uniformBox(200, 10), common = { bins: twopoint.logBins(0.1, 4, 5), outputAvg: true };
  const spheres = { rmax: 1, nbins: 2, maxN: 3 }, empty = { x: [], y: [], z: [] };
  return Promise.all([
    twopoint.DD(box, box, { bins: Float32Array.of(1, 2), boxsize: [10, 10, 20] }),
    twopoint.DDrppi(box, { ...common, piBins: [-2, 0, 1] }),
    twopoint.DDsmu(box, { ...common, nmu: 3 }),
    twopoint.xi(empty, { ...common, boxsize: 10 }),
    twopoint.wp(box, { ...common, boxsize: 10, pimax: 2 }),
    twopoint.DDrppi_mocks(box, { ...common, pimax: 2, cosmology: { omegaM: 0.3 } }),
    twopoint.DDsmu_mocks({ ...box, weight: 1 }, { ...common, nmu: 1, onWarning() {} }),
    twopoint.DDtheta_mocks(box, common),
    twopoint.vpf(box, { ...spheres, spheres: 50, boxsize: 10 }),
    twopoint.vpf_mocks(box, { ...spheres, maxN: 0, centers: box }),
  ]);
}

async function assertRoundTrips(results) {
  await withFolder(async (folder) => {
    for (const result of results) {
      for (const ending of [...WHOLE, "json.gz"]) {
        await save(result, `${folder}/r.${ending}`);
        assert.deepEqual(await load(`${folder}/r.${ending}`), result, `${result.kind} as ${ending}`);
      }
    }
  });
}

Deno.test("every counter's result comes back whole", async () => await assertRoundTrips(await everyResult()));

Deno.test("awkward numbers, text, keys and nesting come back", () =>
  assertRoundTrips([{
    ...SAVED,
    npairs: Float64Array.of(NaN, -0, -Infinity, 2 ** 53),
    norm: NaN,
    counts: { DD: SAVED, list: [null, Infinity, Int32Array.of(-1)] },
    options: JSON.parse('{"$array": 1, "$$": {"$number": "NaN"}, "__proto__": 2}'),
    warnings: [`'quoted' "twice" \\ \n\0 🌌 ${" ".repeat(3000)}`, "NaN"],
  }]));

Deno.test("files saved in format version 1 still load", async () => {
  for (const ending of WHOLE) {
    assert.deepEqual(await load(new URL(`fixtures/result_v1.${ending}`, import.meta.url)), SAVED);
  }
});

Deno.test("rows, toArrow and every file give one row for each bin", async () => {
  const expected = {
    ...{ rpmin: [0.5, 0.5, 2.5, 2.5], rpmax: [2.5, 2.5, 5, 5], pimin: [0, 1, 0, 1], pimax: [1, 2, 1, 2] },
    ...{ npairs: [4, 0, 4, 0], wpairs: [16, 0, 30, 0], weightavg: [4, 0, 7.5, 0], ravg: [1.5, 0, 3.5, 0] },
  };
  const byName = (column) => Object.fromEntries(Object.keys(expected).map((name) => [name, [...column(name)]]));
  assert.deepEqual(byName((name) => rows(SAVED).map((row) => row[name])), expected);
  const arrow = await toArrow(SAVED);
  assert.deepEqual(byName((name) => arrow.getChild(name)), expected);
  assert.deepEqual(await load(tableToIPC(arrow)), SAVED);
  await withFolder(async (folder) => {
    for (const ending of ["csv", "txt", "arrow", "fits"]) {
      await save(SAVED, `${folder}/r.${ending}`);
      const { names, columns } = await readTable(`${folder}/r.${ending}`);
      assert.deepEqual([names, byName((name) => columns[name])], [Object.keys(expected), expected]);
    }
    assert.match(await Deno.readTextFile(`${folder}/r.txt`), /^# norm = 70$/m);
  });
  const spheres = {
    kind: "vpf",
    options: {},
    warnings: [],
    radii: Float64Array.of(2),
    shape: [1, 2],
    pN: Float64Array.of(0.25, 0.75),
  };
  assert.deepEqual(rows(spheres), [{ radius: 2, N: 0, pN: 0.25 }, { radius: 2, N: 1, pN: 0.75 }]);
});

Deno.test("a newer format version is refused by name, in each format", async () => {
  for (const ending of WHOLE) {
    const bytes = await Deno.readFile(new URL(`fixtures/result_v1.${ending}`, import.meta.url));
    for (const { index } of new TextDecoder("latin1").decode(bytes).matchAll(/(?<="version":)1/g)) {
      bytes[index] = "2".charCodeAt(0);
    }
    await assert.rejects(load(bytes), /format version 2, but this twopoint reads up to version 1/);
  }
});

Deno.test("what is not a saved result is refused, and a failed save changes nothing", () =>
  withFolder(async (folder) => {
    for (const ending of ["csv", "fits", "arrow", "parquet"]) {
      await writeTable({ a: [1] }, `${folder}/t.${ending}`);
      await assert.rejects(load(`${folder}/t.${ending}`), /t\.\w+: this is not a result that twopoint saved/);
      await Deno.remove(`${folder}/t.${ending}`);
    }
    await assert.rejects(load(bytesOf('{"a": 1}')), /not a result/);
    await save(SAVED, `${folder}/r.json`);
    await assert.rejects(
      save({ ...SAVED, extra: new Map() }, `${folder}/r.json`),
      /result.extra is an object, but only plain data/,
    );
    await assert.rejects(save(SAVED.npairs, `${folder}/r.json`), /save needs a result/);
    await assert.rejects(save(SAVED, `${folder}/r.npz`), /must end in one of .json, .arrow, .fits, .csv, .txt, .npy/);
    assert.deepEqual([filesIn(folder), await load(`${folder}/r.json`)], [["r.json"], SAVED]);
  }));

Deno.test("cut or damaged files give a result or a clear error", async () => {
  const random = new Random(1);
  for (const ending of WHOLE) {
    const whole = await Deno.readFile(new URL(`fixtures/result_v1.${ending}`, import.meta.url));
    await assert.rejects(load(whole.slice(0, whole.length / 2)), { name: "RangeError" });
    for (let run = 0; run < 300; run++) {
      const bytes = whole.with(random.below(whole.length), bytesOf('0"[]{}$,-x')[random.below(10)]);
      const outcome = await load(bytes).catch((error) => error);
      if (outcome instanceof Error) assert.match(String(outcome), /^RangeError: the given bytes: (?!Invalid|Offset)/);
      else assert.equal(typeof outcome.kind, "string");
    }
  }
});
