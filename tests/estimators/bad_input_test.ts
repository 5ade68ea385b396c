/** What `correlate` refuses and what it warns of. */
import assert from "node:assert/strict";
import { thomasProcess } from "../../lib/sim/mod.ts";
import {
  addCounts,
  correlate,
  DD,
  DDtheta_mocks,
  fitPowerLaw,
  mockCovariance,
  projected,
  rebin,
  xi,
} from "../../mod.ts";
import { uniformBox } from "../catalogs.ts";
import { pickRows } from "./brute_force.ts";
import { data, measure, quiet, randoms, survey } from "./surveys.ts";

const resample = "jackknife", box = uniformBox(500, 30), words = (value) => [new Array(600).fill(value)];

const REFUSALS = [
  [{ mode: undefined }, TypeError, /needs a mode/],
  [{ mode: "r" }, RangeError, /mode must be one of/],
  [{ data: undefined }, TypeError, /needs data/],
  [{ pimax: 4 }, TypeError, /pimax is for mode "rppi", but mode is "s"/],
  [{ random: randoms }, TypeError, /Did you mean "randoms"/],
  [{ randoms: undefined }, TypeError, /needs randoms to count DR/],
  [{ randoms: [] }, RangeError, /randoms is an empty list/],
  [
    { randoms: [randoms, { ...randoms, dec: randoms.dec.with(3, NaN) }] },
    RangeError,
    /randoms\[1\], column dec at row 3/,
  ],
  [{ randoms2: randoms }, TypeError, /no data2/],
  [{ data2: survey(50, 3) }, TypeError, /needs randoms2 to count DR. .* give randoms again as randoms2/],
  [
    { data2: survey(50, 3), randoms: [randoms, randoms], randoms2: [data, data, data] },
    RangeError,
    /2 parts and randoms2 has 3/,
  ],
  [{ shifted: randoms, estimator: "hamilton" }, RangeError, /no form for shifted randoms/],
  [{ boxsize: 100 }, TypeError, /data with ra and dec needs an observer/],
  [{ data: box, boxsize: 30, minTheta: 1 }, TypeError, /minTheta needs an observer/],
  [{ resample: true }, RangeError, /resample must be one of/],
  [
    { resample, crossPatchWeight: "geom" },
    RangeError,
    /crossPatchWeight of a jackknife must be one of "match", "simple"/,
  ],
  [
    { resample, randoms: { ...randoms, patch: undefined } },
    TypeError,
    /column patch in every catalog, but randoms has none/,
  ],
  [{ resample, data: { ...data, patch: data.patch.with(7, 0.5) } }, RangeError, /column patch at row 7 is 0.5/],
  [{ resample, data: { ...data, patch: [1, 2] } }, RangeError, /patch has 2 rows/],
  [{ resample, patches: 1 }, RangeError, /patches must be a whole number from 2/],
  [{ resample, patches: { ra: [20, 200], dec: [0, 0] } }, RangeError, /at least 2 patches, but they lie in 1/],
  [{ resample, patches: box }, TypeError, /centres of patches as the arrays ra, dec/],
  [{ resample: "bootstrap", samples: 1 }, RangeError, /samples must be a whole number from 2/],
  [{ resample: "bootstrap", mode: "smu", nmu: 100_000 }, RangeError, /500 samples of 400000 bins/],
  [{ data: { ...data, bitWeights: new Uint32Array(600) } }, TypeError, /one column; write \[column\]/],
  [{ data: { ...data, bitWeights: words(2n ** 40n) } }, RangeError, /bitWeights\[0\] at row 0 .* split 64 bits/],
  [{ data: { ...data, bitWeights: words(1.5) } }, RangeError, /row 0 is 1.5/],
  [{ data: { ...data, bitWeights: [new Float32Array(600)] } }, TypeError, /float32/],
  [{ data: { ...data, bitWeights: [[1]] } }, RangeError, /bitWeights\[0\] has 1 rows/],
  [
    {
      data: { ...data, bitWeights: words(-1) },
      data2: { ...data, bitWeights: [...words(-1), ...words(-1)] },
      randoms2: randoms,
    },
    RangeError,
    /32 bits in the first catalog and 64 in the second/,
  ],
  [{ bitOffset: -1 }, RangeError, /bitOffset must not be negative/],
  [{ minTheta: 200 }, RangeError, /minTheta must be an angle from 0 to 180/],
  [{ angularWeights: { DD: { theta: [1, 0.5], weights: [1, 1] } } }, RangeError, /must ascend, but 0.5 at row 1/],
  [{ angularWeights: { DD: { theta: [0, 1], weights: [1, 1, 1] } } }, RangeError, /2 theta and 3 weights/],
  [
    { angularWeights: { DR: { theta: [0, 1], weights: [1, NaN] } } },
    RangeError,
    /angularWeights.DR.weights\[1\] must be finite/,
  ],
  [{ angularWeights: { DD: {}, RR: {} } }, TypeError, /angularWeights has no option "RR"/],
  [{ angularWeights: { theta: [0, 1], weights: [2, 1] } }, TypeError, /must say which pairs each table is for/],
];

Deno.test("correlate refuses bad input by name, before it counts", async () => {
  for (const [options, kind, message] of REFUSALS) {
    await assert.rejects(measure({ ...options, onProgress: assert.fail }), { name: kind.name, message });
  }
  await assert.rejects(correlate(), /takes one object/);
  await assert.rejects(DD(box, { bins: [1, 2], minTheta: 1 }), /no option "minTheta"/);
  await assert.rejects(DDtheta_mocks(data, { bins: [1, 2], resample }), /no option "resample"/);
});

const WARNINGS = [
  [
    { randoms: survey(900, 2, { ra: 28 }) },
    /^data and randoms barely overlap on the sky: they have about \d+% in common$/,
  ],
  [{ randoms: survey(900, 2, { distance: 124 }) }, /^data and randoms barely overlap in distance/],
  [{ randoms: survey(900, 2, { dec: 8 }), mode: "theta" }, /^data and randoms barely overlap on the sky/],
  [{ data2: survey(400, 3), randoms2: survey(900, 4, { ra: 28 }) }, /^data2 and randoms2 barely overlap/],
  [{ data: box, randoms: uniformBox(2000, 60) }, /barely overlap in the box/],
  [{ data: box, randoms: uniformBox(900, 30, 2), mode: "smu", nmu: 2 }, /^The line of sight is the z axis/],
  [
    { randoms: [0, 2].map((strip) => pickRows(randoms, (row) => (randoms.patch[row] & 2) === strip)) },
    /^randoms\[0\] and randoms\[1\] barely overlap on the sky.* whole survey$/,
  ],
  [{ data: uniformBox(1000, 30), randoms: undefined, boxsize: 100 }, /^In data, x runs only from .* boxsize of 100$/],
  [{ data2: survey(400, 3), randoms2: structuredClone(randoms), bins: [0, 5] }, /^randoms2 is a copy of randoms/],
  [{ bitOffset: 1 }, /^bitOffset has no effect/],
  [
    { resample, bins: [1, 5], data: { ...data, patch: data.patch.map((label) => label + 2) } },
    /^The same patch labels stand for different places/,
  ],
  [
    { resample, bins: [1, 5], patches: { ra: [15, 25, 100, 150, 200], dec: [0, 0, 0, 0, 0] } },
    /^Only 2 of the 5 centres/,
  ],
  [
    { resample, bins: [0.4, 0.8, 9], data: survey(40, 1) },
    /errors far too small where there are no data pairs: in bin 0 /,
  ],
  [{ patches: 5 }, /^patches has no effect without resample/],
  [{ data: survey(0, 1) }, /^xi is NaN, since DD has a norm of 0/],
  [{ bins: [1, 5, 200, 300] }, /^xi is NaN for lack of random pairs in bin 2 \(s 200 to 300\)$/],
  [{ randoms: { ...survey(600, 5), bitWeights: words(1) } }, /^bitWeights of randoms is ignored/],
  [{ data: { ...data, bitWeights: words(2 ** 31 - 1) } }, /only 31 of the 32 bits .* bitNumerator/],
];

Deno.test("correlate warns once of what is suspect, in its result and to onWarning", async () => {
  for (const [options, message] of WARNINGS) {
    const heard = [], { warnings } = await measure({ ...options, onWarning: (warning) => heard.push(warning) });
    assert.deepEqual(warnings, heard);
    assert.equal(heard.length, 1, `${message}: ${heard}`);
    assert.match(heard[0], message);
  }
});

Deno.test("warnings about the catalogs stay with every result that follows", async () => {
  const cf = await measure({ mode: "rppi", pimax: 60, piBins: 1, randoms: survey(900, 2, { distance: 124 }) });
  const wp = { ...projected(cf), wp: Float64Array.of(9, 5, 3, 2) };
  for (
    const { warnings } of [
      wp,
      fitPowerLaw(wp, quiet),
      mockCovariance([wp, wp], quiet),
      rebin(cf, [1, 5]),
      addCounts([cf, cf]),
      await correlate({ counts: cf.counts }),
    ]
  ) {
    assert.match(warnings[0], /barely overlap/);
  }
  assert.match(
    (await xi(uniformBox(1000, 30), { bins: [1, 2], boxsize: 100, ...quiet })).warnings[0],
    /runs only from/,
  );
});

Deno.test("randoms that do match get no warning, however clustered, few or flat the data", async () => {
  const clustered = thomasProcess({ clusterDensity: 4e-3, sigma: 0.3, meanMembers: 40, boxsize: 30 });
  const centred = Object.fromEntries(
    Object.entries(uniformBox(900, 30, 2)).map(([axis, values]) => [axis, values.map((value) => value - 15)]),
  );
  const shell = (catalog) => ({ ...catalog, distance: catalog.distance.map(() => 100) });
  const calls = [
    { data: clustered, randoms: centred, boxsize: 30 },
    { data: shell(data), randoms: shell(randoms) },
    ...Array.from({ length: 30 }, (_, seed) => ({ data: survey(5 + 4 * seed, seed + 3) })),
  ];
  for (const options of calls) assert.deepEqual((await measure(options)).warnings, []);
});

Deno.test("progress rises over all terms, and a signal cancels", async () => {
  const heard = [],
    options = { data: uniformBox(20_000, 50), randoms: uniformBox(40_000, 50, 2), resample, patches: 8, ...quiet };
  await measure({ ...options, onProgress: (fraction) => heard.push(fraction) });
  assert.deepEqual([heard[0], heard.at(-1), heard], [0, 1, heard.toSorted((a, b) => a - b)]);
  assert.ok(heard.length >= 4, "each term should report");
  const controller = new AbortController(),
    onProgress = (fraction) => fraction > 0 && controller.abort(new Error("enough"));
  await assert.rejects(measure({ ...options, signal: controller.signal, onProgress }), /enough/);
  const late = new AbortController(),
    onWarning = (message) => /singular/.test(message) && late.abort(new Error("late"));
  await assert.rejects(
    measure({ mode: "smu", nmu: 500, resample: "bootstrap", signal: late.signal, onWarning }),
    /late/,
  );
});
