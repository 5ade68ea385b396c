/** The forms that catalogs may take, and what a result holds. */
import assert from "node:assert/strict";
import { Float16, Float64, makeVector, Table, tableFromArrays, vectorFromArray } from "apache-arrow";
import { DD, DDrppi, DDsmu_mocks, vpf, xi } from "../../mod.ts";
import { assertClose } from "../assert_close.ts";

const line = { x: [0, 1, 3, 7], y: [0, 0, 0, 0], z: [0, 0, 0, 0] };
const bins = [0.5, 2.5, 5];
const mapColumns = (convert) =>
  Object.fromEntries(Object.entries(line).map(([name, values]) => [name, convert(values)]));

Deno.test("arrays, typed arrays, Arrow vectors and Arrow tables give the same counts", async () => {
  const halves = (values) =>
    makeVector(Float64Array.from(values.slice(0, 2))).concat(makeVector(Float64Array.from(values.slice(2))));
  const forms = [
    line,
    mapColumns((values) => Float32Array.from(values)),
    mapColumns((values) => Int16Array.from(values)),
    mapColumns((values) => BigInt64Array.from(values, BigInt)),
    mapColumns((values) => vectorFromArray(values, new Float16())),
    mapColumns((values) => vectorFromArray([9, ...values, 9], new Float64()).slice(1, 5)),
    new Table(mapColumns(halves)),
    tableFromArrays({ ...mapColumns((values) => Int32Array.from(values)), name: ["a", "b", "c", "d"] }),
    { ...line, patch: "not needed here", ra: [NaN] },
  ];
  for (const catalog of forms) assertClose("npairs", (await DD(catalog, { bins })).npairs, [4, 4]);
});

Deno.test("a null in an Arrow vector is refused", async () => {
  const x = vectorFromArray([0, 1, null, 7], new Float64());
  await assert.rejects(DD({ ...line, x }, { bins }), /column x at row 2 is null/);
});

Deno.test("cz is the redshift times the speed of light", async () => {
  const [ra, dec, z] = [[0, 0.5, 1], [0, 0.2, 0], [0.1, 0.101, 0.103]];
  const options = { bins: [0, 5, 20], nmu: 3, cosmology: 2, outputAvg: true };
  const expected = await DDsmu_mocks({ ra, dec, z }, options);
  const result = await DDsmu_mocks({ ra, dec, cz: z.map((value) => 299792.458 * value) }, options);
  assert.equal(expected.npairs.reduce((sum, pairs) => sum + pairs), 6);
  assertClose("ravg", result.ravg, expected.ravg, 1e-12);
});

Deno.test("a result is plain data, with the options that decide its numbers", async () => {
  const given = { bins: [5, 0.5, 2.5], pimax: 2, threads: 1, signal: new AbortController().signal, onProgress() {} };
  const { seconds, ...result } = await DDrppi({ ...line, weights: [1, 2, 3, 4] }, given);
  given.bins.length = 0;
  assert.ok(seconds > 0);
  assert.deepEqual(structuredClone(result), {
    kind: "DDrppi",
    edges: Float64Array.from(bins),
    piEdges: Float64Array.of(0, 1, 2),
    shape: [2, 2],
    npairs: Float64Array.of(4, 0, 4, 0),
    wpairs: Float64Array.of(16, 0, 30, 0),
    weightavg: Float64Array.of(4, 0, 7.5, 0),
    ravg: new Float64Array(4),
    norm: 70,
    sizes: [4],
    weighted: true,
    options: { bins: [5, 0.5, 2.5], pimax: 2 },
    warnings: [],
  });
});

Deno.test("an empty catalog gives zero counts", async () => {
  const empty = { x: [], y: [], z: [] };
  for (const catalogs of [[empty], [empty, line], [line, empty]]) {
    const { npairs, wpairs, norm } = await DD(...catalogs, { bins, boxsize: 10 });
    assert.deepEqual([...npairs, ...wpairs, norm], [0, 0, 0, 0, 0]);
  }
  assert.deepEqual([...(await xi(empty, { bins, boxsize: 10 })).xi], [NaN, NaN]);
  assertClose("pN", (await vpf(empty, { rmax: 1, nbins: 1, maxN: 1, spheres: 5, boxsize: 10 })).pN, [1, 0]);
});
