import assert from "node:assert/strict";
import * as twopoint from "../../mod.ts";

const box = { x: [1, 2, 3], y: [1, 2, 3], z: [1, 2, 3] };
const sky = { ra: [10, 120, 200], dec: [1, 2, 3], distance: [100, 110, 120] };
const { ra, dec } = sky;
const bins = [1, 2, 4];
const spheres = { rmax: 1, nbins: 2, maxN: 3 };
const edges = (count) => twopoint.linearBins(0, 1, count);

/** The counter, its arguments, and the error that they must get. */
const REFUSALS = [
  ["DD", [{ ...box, y: [1, NaN, 3] }, { bins }], RangeError, /column y at row 1 is NaN/],
  [
    "DD",
    [box, { ...box, z: Float32Array.of(1, 2, -Infinity) }, { bins }],
    RangeError,
    /second.* z at row 2 is -Infinity/,
  ],
  ["DD", [{ ...box, x: [1, 1e200, 3] }, { bins }], RangeError, /x at row 1 is 1e\+200/],
  ["DD", [{ ...box, x: [1, null, 3] }, { bins }], TypeError, /x at row 1 is null/],
  ["DD", [{ ...box, x: [1, "2", 3] }, { bins }], TypeError, /x at row 1 is "2"/],
  ["DD", [{ ...box, weights: [1, 1, NaN] }, { bins }], RangeError, /weights at row 2 is NaN/],
  ["DD", [{ ...box, weights: NaN }, { bins }], RangeError, /weights .* NaN/],
  ["DD", [{ ...box, weights: [1, 1] }, { bins }], RangeError, /weights has 2 rows and x has 3/],
  ["DD", [{ ...box, z: [1, 2] }, { bins }], RangeError, /z has 2 rows and x has 3/],
  ["DD", [{ ...box, z: 5 }, { bins }], TypeError, /Column z .* array of numbers, but is 5/],
  ["DD", [sky, { bins }], TypeError, /Column x is missing.*_mocks/],
  ["DD", [Promise.resolve(box), { bins }], TypeError, /is an await missing/],
  ["DD", [[[1, 2, 3]], { bins }], TypeError, /object of columns/],
  ["DD", [box], TypeError, /takes \(catalog, options\)/],
  ["DD", [box, {}], TypeError, /bins must be an array/],
  ["DD", [box, { bins, boxSize: 10 }], TypeError, /no option "boxSize". Did you mean "boxsize"/],
  ["DD", [box, { bins, pimax: 10 }], TypeError, /no option "pimax"/],
  ["DD", [box, { bins, shard: { index: 2, count: 2 } }], RangeError, /shard.index .* from 0 to 1, but is 2/],
  ["DD", [box, { bins, shard: { index: 0 } }], TypeError, /shard.count must be a number/],
  ["DD", [box, { bins, shard: "0/2" }], TypeError, /shard needs an object/],
  ["DD", [box, { bins: [1, 2, 1] }], RangeError, /repeats the edge 1/],
  ["DD", [box, { bins: [-1, 2] }], RangeError, /edge -1/],
  ["DD", [box, { bins: [0, 1e-200, 1] }], RangeError, /edge 1e-200, too small/],
  ["DD", [box, { bins, boxsize: 7 }], RangeError, /bins reaches 4.* 3.5, which is half the box/],
  ["DD", [box, { bins, boxsize: [10, 7, 10] }], RangeError, /boxsize is 7 along y/],
  ["DD", [box, { bins, boxsize: [10, 10] }], TypeError, /boxsize must be a number or an array of three/],
  ["DD", [box, { bins, boxsize: 0 }], RangeError, /boxsize must be above 0/],
  ["DD", [{ ...box, y: [5, -6, 9] }, { bins, boxsize: 10 }], RangeError, /y runs from -6 at row 1 to 9 at row 2.*wrap/],
  ["DD", [{ ...box, y: [0, 1e20, 0] }, { bins, boxsize: 10, wrap: true }], RangeError, /too far out/],
  ["DD", [box, { bins, wrap: true }], TypeError, /wrap needs .* boxsize/],
  ["DD", [box, { bins, threads: 0 }], RangeError, /threads must be a whole number/],
  ["DD", [box, { bins, signal: new AbortController() }], TypeError, /signal must be an AbortSignal/],
  ["DD", [box, { bins, onProgress: true }], TypeError, /onProgress must be a function/],
  ["DD", [box, { bins, outputAvg: "no" }], TypeError, /outputAvg must be true or false/],
  ["xi", [box, { bins }], TypeError, /needs boxsize/],
  ["xi", [box, box, { bins, boxsize: 10 }], TypeError, /takes \(catalog, options\), but got 3/],
  ["wp", [box, { bins, boxsize: 10 }], TypeError, /pimax must be a number/],
  ["wp", [box, { bins, boxsize: 10, pimax: 6 }], RangeError, /pimax reaches 6/],
  [
    "DDrppi",
    [box, { bins, boxsize: [8, 20, 20], los: "x", piBins: [-5, 1] }],
    RangeError,
    /piBins reaches 5.* along x/,
  ],
  ["DDrppi", [box, { bins }], TypeError, /pimax, or piBins/],
  ["DDrppi", [box, { bins, pimax: 5, piBins: [0, 4] }], RangeError, /pimax is 5, but piBins ends at 4/],
  ["DDrppi", [box, { bins, pimax: 1e9 }], RangeError, /at most 10000000/],
  ["DDrppi", [box, { bins, pimax: 2, los: "midpoint" }], RangeError, /los must be one of "z", "x", "y"/],
  ["DDsmu", [box, { bins: edges(4000), nmu: 2501 }], RangeError, /make 10004000, but at most 10000000/],
  ["DDsmu", [box, { bins }], TypeError, /nmu, or muBins/],
  ["DDsmu", [box, { bins, nmu: 2, muMax: 1.5 }], RangeError, /muMax must be at most 1/],
  ["DDsmu", [box, { bins, muBins: [-2, 1] }], RangeError, /edge -2/],
  ["DDsmu", [box, { bins, nmu: 2, muBins: [0, 1] }], TypeError, /Both muBins and nmu/],
  ["DDtheta_mocks", [{ ra: dec, dec: ra }, { bins }], RangeError, /dec at row 1 is 120.*swapped/],
  ["DDtheta_mocks", [sky, { bins: [0, 181] }], RangeError, /181.*at most 180/],
  ["DDtheta_mocks", [sky, { bins, boxsize: 10 }], TypeError, /no option "boxsize"/],
  ["DDtheta_mocks", [{ x: [1, 0], y: [1, 0], z: [1, 0] }, { bins }], RangeError, /row 1 .* no direction/],
  ["DDsmu_mocks", [{ ra, dec }, { bins, nmu: 2 }], TypeError, /one of the columns z, redshift, cz, distance/],
  ["DDsmu_mocks", [{ ra, dec, z: [1, 1, 1] }, { bins, nmu: 2 }], TypeError, /column z .* cosmology/],
  ["DDsmu_mocks", [{ ...sky, z: [1, 1, 1] }, { bins, nmu: 2, cosmology: 1 }], TypeError, /both z and distance/],
  ["DDsmu_mocks", [{ ra, dec, ...box }, { bins, nmu: 2, cosmology: 1 }], TypeError, /z may be a redshift/],
  [
    "DDsmu_mocks",
    [{ ra, dec, cz: [0.1, 0.3, 0.2] }, { bins, nmu: 2, cosmology: 1 }],
    RangeError,
    /0.3, at row 1.*redshift/,
  ],
  ["DDsmu_mocks", [{ ra, dec, z: [900, 3e4, 0] }, { bins, nmu: 2, cosmology: 1 }], RangeError, /row 1 is 30000.* cz/],
  ["DDsmu_mocks", [{ ra, dec, z: [1, -99, 1] }, { bins, nmu: 2, cosmology: 1 }], RangeError, /z at row 1 is -99/],
  ["DDsmu_mocks", [sky, { bins, nmu: 2, cosmology: { omega_m: 0.3 } }], TypeError, /Did you mean "omegaM"/],
  ["DDsmu_mocks", [sky, { bins, nmu: 2, units: "kpc" }], RangeError, /units must be one of/],
  ["vpf", [box, spheres], TypeError, /centers, or spheres/],
  ["vpf", [box, { ...spheres, centers: box, spheres: 3 }], TypeError, /keep only one/],
  ["vpf", [box, { ...spheres, centers: { x: [], y: [], z: [] } }], RangeError, /at least one centre/],
  ["vpf", [box, { ...spheres, centers: { ...box, x: [1, 2, NaN] } }], RangeError, /centers, column x at row 2/],
  ["vpf", [box, { ...spheres, rmax: 6, spheres: 3, boxsize: 10 }], RangeError, /rmax reaches 6/],
  ["vpf", [box, { ...spheres, rmax: 2, spheres: 3 }], RangeError, /No sphere of rmax 2 fits/],
  ["vpf", [box, { ...spheres, maxN: 1e7, centers: box }], RangeError, /at most 10000000/],
  ["vpf_mocks", [sky, { ...spheres, spheres: 3 }], TypeError, /needs randoms/],
];

for (const [counter, args, kind, message] of REFUSALS) {
  Deno.test(`${counter} refuses with ${message}`, async () => {
    const options = args.length > 1 && !args.at(-1).onProgress && args.at(-1);
    if (options) options.onProgress = () => assert.fail("counting began");
    await assert.rejects(twopoint[counter](...args), { name: kind.name, message });
  });
}

Deno.test("suspect input gets a warning, in the result and through onWarning", async () => {
  const sweep = Array.from({ length: 200 }, (_, i) => i / 200);
  const suspects = [
    [{ ...sky, weight: [1, 2, 3] }, /Column weight .* ignored/],
    [{ ra: sweep.map((t) => 6 * t), dec: sweep, distance: sweep }, /look like radians/],
    [{ ra, dec, z: [100, 200, 300] }, /Redshifts .* reach 300/],
  ];
  for (const [catalog, message] of suspects) {
    const heard = [];
    const { warnings } = await twopoint.DDsmu_mocks(catalog, {
      bins,
      nmu: 1,
      cosmology: 1,
      onWarning: (text) => heard.push(text),
    });
    assert.deepEqual(heard, warnings);
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], message);
  }
  assert.deepEqual((await twopoint.DDsmu_mocks(sky, { bins, nmu: 1 })).warnings, []);
});
