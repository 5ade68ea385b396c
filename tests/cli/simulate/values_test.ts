import assert from "node:assert/strict";
import { nfwHalo } from "../../../lib/sim/mod.ts";
import { assertNear, columnsOf, GALAXY, imagesOf, meanAndSpread, simulate, test, truthOf } from "./fixtures.ts";

test("sequences and lists step with the object, and formats fill in", async () => {
  const columns = `a: {type: Sequence, first: 1, last: 2, step: 0.5, repeat: 2}, b: [5, 6, 7],
    c: {type: List, items: [5, 6, 7], index: {type: Sequence, first: 2, step: -1}},
    d: {type: Sequence, first: 3, index_key: image_num}, e: {type: NumberedFile, root: x, digits: 2, ext: .y},
    f: {type: FormattedStr, format: "%+04d|%.2f|%.1e|%g|%-3s|%%", items: [7, 0.5, 120, 0.25, a]}`;
  const { a, b, c, d, e, f } = await truthOf(7, columns);
  assert.deepEqual([a, b, c], [[1, 1, 1.5, 1.5, 2, 2, 1], [5, 6, 7, 5, 6, 7, 5], [7, 6, 5, 7, 6, 5, 7]]);
  assert.deepEqual([d[6], e[6], f[0]], [3, "x06.y", "+007|0.50|1.2e+02|0.25|a  |%"]);
});

test("expressions mean what they do in Python", async () => {
  const cases = {
    "-7 // 2 + -7 % 3 - 2**3**2": -514,
    "round(2.5) + int(-1.7) + np.log(math.e)": 2,
    "1 if obj_num > 0 else 2 if 4 & 4 == 4 else 3": 2,
    "turn / galsim.degrees + numpy.cos(turn) + turn.deg": 120.5,
    "(@gal.shear).e1 + @gal.shear.q": 0.8 + 1 / 3,
    "image_pos.x * @gal.sigma + twice": 5.25,
  };
  const columns = Object.keys(cases).map((text, i) => `c${i}: "$${text}"`).join(", ");
  const rest = `gal: {type: Gaussian, sigma: 0.5, shear: {type: G1G2, g1: 0.5, g2: 0}}
eval_variables: {aturn: 4 hours, itwo: 2, ftwice: $2 * two}`;
  assertNear(Object.values(await truthOf(1, columns, rest)).flat(), Object.values(cases));
});

test("a whole expression can make a shear, a position or text", async () => {
  const columns = `s: "$galsim.Shear(q=1 / 3, beta=45 * galsim.degrees)", p: "$galsim.PositionD(max(1, 2), y=3)",
    t: "$'%02d_%.1f' % (obj_num + 1, @gal.sigma)"`;
  const { t, ...numbers } = await truthOf(1, columns);
  assertNear(Object.values(numbers).flat(), [0, 0.5, 2, 3]);
  assert.deepEqual(t, ["01_0.5"]);
});

test("random values have their distributions, and are independent", async () => {
  const { u, v, g, d, b, r } = await truthOf(
    1500,
    `u: {type: Random, min: 1, max: 3}, v: {type: Random, min: 1, max: 3},
    g: {type: RandomGaussian, mean: 1, sigma: 2, min: 1}, b: {type: RandomBinomial, N: 10, p: 0.2},
    d: {type: RandomDistribution, function: x**2, x_min: 0, x_max: 1},
    r: {type: Eval, str: p.x**2 + p.y**2, pp: {type: RandomCircle, radius: 2, inner_radius: 1}}`,
  );
  const differences = u.map((value, i) => value - v[i]), steps = u.map((value, i) => value - u.at(i - 1));
  const expected = [
    [u, 2, Math.sqrt(1 / 3)],
    [differences, 0, Math.sqrt(2 / 3)],
    [steps, 0, Math.sqrt(2 / 3)],
    [g, 1 + Math.sqrt(8 / Math.PI), 2 * Math.sqrt(1 - 2 / Math.PI)],
    [b, 2, Math.sqrt(1.6)],
    [d, 0.75, Math.sqrt(3 / 80)],
    [r, 2.5, Math.sqrt(0.75)],
  ] as const;
  for (const [values, mean, spread] of expected) {
    assertNear(meanAndSpread(values), [mean, spread], 4 * spread / Math.sqrt(1500));
  }
});

test("reject draws again, and rings, repeat and a second seed keep a galaxy", async () => {
  const gal = "gal: {type: Gaussian, sigma: 0.5, flux: {type: Random, min: 0, max: 1}}";
  const fluxes = async (...args: string[]) => (await truthOf(8, "f: gal.flux", gal, ...args)).f;
  assert.ok((await fluxes()).some((flux) => flux < 0.6));
  assert.ok((await fluxes("stamp.reject=$@gal.flux < 0.6")).every((flux) => flux >= 0.6));
  const seeds = "image.random_seed=[1, {type: Sequence, repeat: 2}]";
  for (const args of [["stamp={type: Ring, num: 2}"], ["gal.repeat=2"], [seeds, "gal.rng_num=1"]]) {
    const kept = await fluxes(...args);
    assert.deepEqual(kept.map((flux) => kept.indexOf(flux)), [0, 0, 2, 2, 4, 4, 6, 6]);
  }
  const inRings = await fluxes("stamp={type: Ring, num: 2}", "gal.repeat=4");
  assert.deepEqual(inRings.map((flux) => inRings.indexOf(flux)), [0, 0, 0, 0, 4, 4, 4, 4]);
});

test("catalogs count from 0 and go round, and dictionaries have dotted keys", async () => {
  Deno.writeTextFileSync("a.txt", "# size flux\n0.5 10\n0.6 20\n");
  Deno.writeTextFileSync("b.txt", "first\nsecond\n");
  Deno.writeTextFileSync("d.json", '{"a": [{"b.c": 4}]}');
  const rest =
    `${GALAXY}input: {catalog: [{file_name: a.txt}, {file_name: b.txt}], dict: {file_name: d.json, key_split: /}}`;
  assert.deepEqual(
    await truthOf(
      3,
      "a: {type: Catalog, col: 1}, b: {type: Catalog, col: 0, num: 1}, d: {type: Dict, key: a/0/b.c}",
      rest,
    ),
    { a: [10, 20, 10], b: ["first", "second", "first"], d: [4, 4, 4] },
  );
  assert.equal((await imagesOf(`${rest}\noutput: {type: MultiFits}`)).length, 2);
});

test("a halo lenses each object where it is, and the truth refers to the file's own values", async () => {
  await simulate(`
gal: {type: Gaussian, sigma: 1, redshift: 1, shear: {type: NFWHaloShear}, magnify: {type: NFWHaloMagnification}}
input: {nfw_halo: {mass: [1e14, 3e14], conc: 4, redshift: 0.3, halo_pos: "1,2"}}
image: {type: Scattered, size: 45, nobjects: 2, world_pos: "31,42"}
output:
  nfiles: 2
  file_name: {type: NumberedFile, root: i}
  truth: {hdu: 1, columns: {g: gal.shear, mu: gal.magnify, mass: input.nfw_halo.mass, n: obj_num}}`);
  const truth = await columnsOf("i1.fits", { hdu: 1 });
  const { g1, g2, mu } = nfwHalo({ mass: 3e14, conc: 4, redshift: 0.3 }).lensing({ x: [30], y: [40], redshift: 1 });
  assertNear([truth["g.g1"][0], truth["g.g2"][0], truth.mu[0]], [g1[0], g2[0], mu[0]], 1e-9);
  assert.deepEqual([truth.mass, truth.n], [[3e14, 3e14], [2, 3]]);
});

test("a power spectrum gives the variance of its waves, in any units", async () => {
  const shears = (spectrum: string) =>
    truthOf(
      25,
      "g: gal.shear",
      `${GALAXY}input: {power_spectrum: {${spectrum}}}`,
      "image.ny_tiles=25",
      "gal.shear.type=PowerSpectrumShear",
    );
  const flat = await shears("e_power_function: 1e-3");
  // White noise up to k = pi / 4 for each arcsec.
  const variance = meanAndSpread(flat["g.g1"])[1] ** 2 + meanAndSpread(flat["g.g2"])[1] ** 2;
  assertNear([variance / (1e-3 * Math.PI / 64)], [1], 0.2);
  const same = await shears("e_power_function: 1e-3 / 3600 * k**2 / (2 * math.pi), units: arcmin, delta2: yes");
  assertNear(same["g.g1"], flat["g.g1"]);
});
