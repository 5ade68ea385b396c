import assert from "node:assert/strict";
import { apertureCounts, apertureMass, GG, load, NG, NN, rows, save, smoothed } from "../../mod.ts";
import { Random } from "../../lib/core/mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { assertRefuses } from "../assert_refuses.ts";

const quiet = { onWarning: () => {} }, radii = [0.7, 1.5, 3];
const none = { x: [], y: [], g1: [], g2: [] }, fine = { minSep: 1e-4, maxSep: 60, nbins: 4000, ...quiet };

/** Simpson's rule. */
function integral(f: (x: number) => number, end: number, steps = 400): number {
  let total = f(0) + f(end);
  for (let i = 1; i < steps; i++) total += (i % 2 ? 4 : 2) * f(end * i / steps);
  return total * end / steps / 3;
}

const bessel = (n: number, x: number) => integral((t) => Math.cos(n * t - x * Math.sin(t)), Math.PI) / Math.PI;

// The spectrum l^4 exp(-l^2 / 2) has these transforms with J0, J2 and J4.
const spectrum = (l: number) => l ** 4 * Math.exp(-l * l / 2);
const gaussian = (r: number) => Math.exp(-r * r / 2) / (2 * Math.PI);
const withJ0 = (r: number) => (8 - 8 * r ** 2 + r ** 4) * gaussian(r);
const withJ2 = (r: number) => r * r * (6 - r * r) * gaussian(r);
const withJ4 = (r: number) => r ** 4 * gaussian(r);

const WINDOWS = {
  crittenden: (x: number) => x * x / 2 * Math.exp(-x * x / 2),
  schneider: (x: number) => x && 24 * bessel(4, x) / x ** 2,
};

function filtered(window: (x: number) => number): number[] {
  return radii.map((R) => integral((l) => l * spectrum(l) * window(l * R) ** 2, 9) / (2 * Math.PI));
}

for (const filter of ["crittenden", "schneider"] as const) {
  Deno.test(`the ${filter} filter recovers a known spectrum, and keeps E from B`, async () => {
    const expected = filtered(WINDOWS[filter]), zero = [0, 0, 0];
    for (const bins of [fine, { ...fine, minSep: 0, maxSep: 12, nbins: 20_000, binType: "linear" as const }]) {
      const blank = await GG(none, bins), xip = blank.rnom.map(withJ0), xim = blank.rnom.map(withJ4);
      const flipped = xim.map((value) => -value);
      const e = apertureMass({ ...blank, xip, xim, xip_im: xip, xim_im: flipped }, { filter, radii, ...quiet });
      const b = apertureMass({ ...blank, xip, xim: flipped }, { filter, radii, ...quiet });
      for (const signal of [e.mapsq, b.mxsq, e.mxsq_im]) assertClose("signal", signal, expected, 1e-5);
      for (const leak of [e.mxsq, b.mapsq, e.mapsq_im]) assertWithin("leak", leak, zero, (_, i) => 1e-5 * expected[i]);
      assertClose("gamsq", e.gamsq, filtered((x) => x ? 2 * bessel(1, x) / x : 1), 1e-5);
    }
  });

  Deno.test(`the ${filter} filter recovers the bias and the correlation of counts`, async () => {
    const [gg, ng, nn] = [await GG(none, fine), await NG(none, none, fine), await NN(none, fine)], { rnom } = gg;
    const [bias, correlation] = [2, 0.8], expected = filtered(WINDOWS[filter]);
    const result = apertureCounts({
      gg: { ...gg, xip: rnom.map(withJ0), xim: rnom.map(withJ4) },
      ng: { ...ng, xi: rnom.map((r) => bias * correlation * withJ2(r)), xi_im: rnom.map((r) => -withJ2(r)) },
      nn: { ...nn, xi: rnom.map((r) => bias ** 2 * withJ0(r)), varxi: ng.varxi },
    }, { filter, radii });
    assertClose("nmap", result.nmap, expected.map((value) => bias * correlation * value), 1e-5);
    assertClose("nmx", result.nmx, expected.map((value) => -value), 1e-5);
    assertClose("nmnorm", result.nmnorm!, radii.map(() => correlation ** 2), 1e-5);
    assertClose("nnnorm", result.nnnorm!, radii.map(() => bias ** 2), 1e-5);
  });
}

const random = new Random(5), column = (size = 1) => Array.from({ length: 400 }, () => size * random.uniform());
const catalog = { x: column(10), y: column(10), g1: column(0.5), g2: column(0.5), weights: column() };
const patch = catalog.x.map((x) => Math.floor(x / 2)),
  bins = { minSep: 0.5, maxSep: 8, nbins: 4, binSlop: 0, ...quiet };

Deno.test("with a jackknife, variances are those of the samples' own statistics", async () => {
  const gg = await GG({ ...catalog, patch }, { ...bins, resample: "jackknife", crossPatchWeight: "simple" });
  const samples = [];
  for (let out = 0; out < 5; out++) {
    const { xip, xim } = await GG(
      { ...catalog, weights: catalog.weights.map((w, i) => patch[i] === out ? 0 : w) },
      bins,
    );
    samples.push({ ...apertureMass({ ...gg, xip, xim }, quiet), ...smoothed({ ...gg, xip, xim }, 2) });
  }
  const whole = { ...apertureMass(gg, quiet), ...smoothed(gg, 2) };
  for (const name of ["mapsq", "mxsq", "gamsq", "xip", "xim"] as const) {
    const expected = gg.rnom.map((_, bin) => {
      const values = samples.map((sample) => sample[name][bin]), mean = values.reduce((a, b) => a + b) / 5;
      return 0.8 * values.reduce((total, value) => total + (value - mean) ** 2, 0);
    });
    assertClose(name, whole[`var${name}`], expected, 1e-7);
  }
});

Deno.test("shot noise adds up bin by bin", async () => {
  const gg = await GG(catalog, bins), expected = new Float64Array(4), zeros = new Float64Array(4);
  for (const name of ["xip", "xim"] as const) {
    gg[`var${name}`].forEach((variance, bin) => {
      const { mapsq } = apertureMass(
        { ...gg, xip: zeros, xim: zeros, [name]: zeros.with(bin, Math.sqrt(variance)) },
        quiet,
      );
      mapsq.forEach((shift, i) => expected[i] += shift ** 2);
    });
  }
  assertClose("varmapsq", apertureMass(gg, quiet).varmapsq, expected, 1e-12);
});

Deno.test("smoothing is measuring in wider bins", async () => {
  const smooth = smoothed(await GG(catalog, bins), 2), wide = await GG(catalog, { ...bins, minSep: 1, nbins: 1 });
  for (const name of ["meanr", "meanlogr", "xip", "xim", "xim_im", "varxip"] as const) {
    assertClose(name, [smooth[name][2]], wide[name], 1e-9);
  }
  const nn = await NN(catalog, { ...bins, randoms: { x: column(10), y: column(10) } });
  assertClose("xi", smoothed(nn, 1.99).xi!, nn.xi!);
});

Deno.test("derived results make tables and survive files", async () => {
  const options = { ...bins, sepUnits: "arcmin", xyUnits: "arcmin" } as const, gg = await GG(catalog, options);
  const results = [
    apertureMass(gg, quiet),
    apertureCounts({ ng: await NG(catalog, options), gg }, quiet),
    smoothed(gg, 2),
  ];
  assert.deepEqual(Object.keys(rows(results[0])[0]).slice(0, 3), ["R", "mapsq", "mxsq"]);
  assert.match(Deno.inspect(results[0]), /^apertureMass: R .*\n +mapsq/);
  const folder = await Deno.makeTempDir();
  for (const result of results) {
    assert.equal(result.sepUnits, "arcmin");
    for (const ending of ["json", "fits"]) {
      await save(result, `${folder}/a.${ending}`);
      assert.deepEqual(await load(`${folder}/a.${ending}`), result);
    }
  }
  await Deno.remove(folder, { recursive: true });
});

Deno.test("derived statistics refuse what they cannot use", async () => {
  const [gg, ng, nn] = [await GG(none, bins), await NG(none, bins), await NN(none, bins)];
  assertRefuses(() => apertureMass(ng as never), TypeError, /result of GG, but is one of NG/);
  assertRefuses(() => apertureMass(gg, { radii: [1, 0] }), RangeError, /radii\[1\] must be above 0/);
  assertRefuses(() => apertureMass(gg, { filter: "tophat" as never }), RangeError, /filter must be one of/);
  assertRefuses(() => apertureCounts(ng as never), TypeError, /by name/);
  assertRefuses(() => apertureCounts({ ng, nn }), TypeError, /nn has no xi/);
  assertRefuses(() => apertureCounts({ ng, gg: { ...gg, sepUnits: "deg" } }), RangeError, /gg has sepUnits "deg"/);
  assertRefuses(() => smoothed(gg, 0.5), RangeError, /at least 1/);
  assertRefuses(() => smoothed(nn, 2), TypeError, /no xi to smooth/);
});

Deno.test("apertures that the bins do not cover get a warning, and those that they cover leak little", async () => {
  const blank = await GG(none, { ...fine, minSep: 0.2, maxSep: 12, nbins: 400 });
  const gg = { ...blank, xip: blank.rnom.map(withJ0), xim: blank.rnom.map(withJ4), warnings: [] };
  const at = (radius: number) => apertureMass(gg, { radii: [radius], ...quiet });
  const [small, covered, large] = [0.2, 1.5, 5].map(at);
  assert.ok(
    Math.abs(small.mxsq[0]) > 0.5 * Math.abs(small.mapsq[0]) && Math.abs(covered.mxsq[0]) < 0.1 * covered.mapsq[0],
  );
  assert.deepEqual([small, covered, large].map(({ warnings }) => /cover only radii from/.test(warnings.join())), [
    true,
    false,
    true,
  ]);
});
