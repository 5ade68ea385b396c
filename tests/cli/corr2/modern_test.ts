import assert from "node:assert/strict";
import * as lib from "../../../mod.ts";
import { twopoint } from "../run.ts";
import {
  a,
  assertColumns,
  b,
  BINS,
  corr2,
  joined,
  OPTIONS,
  outputs,
  r,
  read,
  s,
  SHEAR,
  test,
  where,
  writeText,
} from "./fixtures.ts";

const root = (values?: Float64Array) => values!.map(Math.sqrt);
const PAIR = { ...SHEAR, file_name2: "b.dat", rand_file_name: "r.dat" };

function assertShear(gg: lib.PlusMinusResult, path = "gg.out"): void {
  const { rnom, meanr, meanlogr, xip, xim, xip_im, xim_im, weight, npairs } = gg;
  const sigmas = { sigma_xip: root(gg.varxip), sigma_xim: root(gg.varxim) };
  assertColumns(read(path), { r_nom: rnom, meanr, meanlogr, xip, xim, xip_im, xim_im, ...sigmas, weight, npairs });
}

test("each output has the library's numbers, and nothing is measured twice", async () => {
  const fields = { k_col: 4, v1_col: 7, v2_col: 8, rand_file_name2: "s.dat", m2_uform: "Schneider" };
  const said = await corr2({ ...PAIR, ...fields, ...outputs("nn nk kk ng kg gg nv kv vv m2 nm norm") });
  assert.match(said, /today's corr2, since it has nn_file_name\na.dat: ra = column 1, .* kept 200 of 200 rows/);
  assert.doesNotMatch(said, /warning: (?!The bins cover)/);
  assert.deepEqual(["NG", "GG", "NN"].map((kind) => said.match(new RegExp(`^${kind} .*100%`, "gm"))!.length), [
    1,
    2,
    2,
  ]);
  const lensed = { ...OPTIONS, randoms: r }, filter = "schneider";
  const nn = await lib.NN(a, b, { ...lensed, randoms2: s }),
    ng = await lib.NG(a, b, lensed),
    gg = await lib.GG(a, b, OPTIONS);
  assertColumns(read("nn.out"), {
    xi: nn.xi!,
    sigma_xi: root(nn.varxi),
    DD: nn.weight,
    RR: nn.RR!,
    DR: nn.DR!,
    RD: nn.RD!,
  });
  assertShear(gg);
  assertShear(await lib.VV(a, b, OPTIONS), "vv.out");
  const others: [string, lib.ScalarResult & { xi_im?: Float64Array }, string][] = [
    ["nk", await lib.NK(a, b, lensed), "kappa sigma"],
    ["kk", await lib.KK(a, b, OPTIONS), "xi sigma_xi"],
    ["ng", ng, "gamT gamX sigma"],
    ["kg", await lib.KG(a, b, OPTIONS), "kgamT kgamX sigma"],
    ["nv", await lib.NV(a, b, lensed), "vR vT sigma"],
    ["kv", await lib.KV(a, b, OPTIONS), "xi xi_im sigma"],
  ];
  for (const [name, { xi, xi_im, varxi }, headings] of others) {
    const values = [xi, xi_im, root(varxi)].filter((it) => it !== undefined), table = read(`${name}.out`);
    assert.equal(Object.keys(table).join(" "), `r_nom meanr meanlogr ${headings} weight npairs`);
    assertColumns(table, Object.fromEntries(headings.split(" ").map((heading, i) => [heading, values[i]])));
  }
  const mass = lib.apertureMass(gg, { filter, onWarning() {} });
  assertColumns(read("m2.out"), { Mxsq: mass.mxsq, MMxa: mass.mapsq_im, MMxb: mass.mxsq_im.map((it) => -it) });
  const counts = lib.apertureCounts({ ng, nn: await lib.NN(a, lensed), gg: await lib.GG(b, OPTIONS) }, {
    filter,
    onWarning() {},
  });
  assertColumns(read("nm.out"), { NMap: counts.nmap, NMx: counts.nmx });
  assertColumns(read("norm.out"), {
    NMap_norm: counts.nmnorm!,
    Nsq_Mapsq: counts.nnnorm!,
    sig_nn_mm: root(counts.varnnnorm),
  });
});

test("simple statistics, counts without randoms, and stated variances", async () => {
  await corr2({ ...PAIR, ng_statistic: "simple", varg: [9, 0.25], ...outputs("ng") });
  const ng = await lib.NG(a, b, OPTIONS);
  assertColumns(read("ng.out"), { gamT: ng.xi, sigma: root(ng.weight.map((weight) => 0.25 / weight)) });
  await corr2({ ...SHEAR, rand_file_name: "r.dat", nn_statistic: "simple", ...outputs("nn") });
  assertColumns(read("nn.out"), { xi: (await lib.NN(a, { ...OPTIONS, randoms: r, estimator: "natural" })).xi! });
  await corr2({ ...SHEAR, ...outputs("nn") }, "json", "precision=None");
  assert.match(
    Deno.readTextFileSync("nn.out"),
    /^## \{'min_sep': 4, .*\}\n# +r_nom +meanr +meanlogr +DD +npairs\n {2}5.6569e\+00 /,
  );
});

test("rows are cut by range, step and flag, and each side has its own settings", async () => {
  const cuts = { first_row: [4, 1], last_row: [150, -1], every_nth: [3, 1], flag_col: [0, 9], flip_g2: [false, true] };
  const first = where(a, (row) => row >= 3 && row < 150 && row % 3 === 0), flipped = { ...b, g2: b.g2.map((g) => -g) };
  for (
    const [mask, kept] of [[{}, [0]], [{ ok_flag: 2 }, [0, 2]], [{ ignore_flag: 2 }, [0, 1]]] as [object, number[]][]
  ) {
    await corr2({ ...SHEAR, file_name2: "b.dat", ...cuts, ...mask, ...outputs("gg") }, "params");
    assertShear(await lib.GG(first, where(flipped, (row) => kept.includes(b.patch[row])), OPTIONS));
  }
});

test("FITS goes in and out, in the config's units, with NaN where there is no weight", async () => {
  const W = a.weights.with(7, 0), RA = a.ra.map((ra) => ra / 15).with(7, NaN);
  await lib.writeTable({ RA, DEC: a.dec, Z: a.k, W, E1: a.g1.with(7, NaN), E2: a.g2 }, "a.fits", {
    units: { RA: "h" },
  });
  const columns = { ra_col: "RA", ra_units: "hours", dec_col: "DEC", w_col: "W", g1_col: "E1", g2_col: "E2" };
  await corr2({ ...SHEAR, ...columns, file_name: "a.fits", hdu: 1, gg_file_name: "gg.fits" });
  const { xim } = await lib.GG({ ...a, weights: W }, OPTIONS), table = await lib.readTable("gg.fits");
  assertColumns({ xim: [...table.columns.xim as Float64Array] }, { xim });
});

test("expressions in numpy's words", async () => {
  const evals = { w_eval: "np.log(1 + data['weights']) ** 2", flag_eval: "(patch == 1) | (k > 0.2)", g1_eval: "-g2" };
  await corr2({ ...SHEAR, ...evals, ...outputs("gg") }, "params");
  const changed = { ...a, weights: a.weights.map((w) => Math.log(1 + w) ** 2), g1: a.g2.map((g) => -g) };
  assertShear(await lib.GG(where(changed, (row) => a.patch[row] !== 1 && a.k[row] <= 0.2), OPTIONS));
});

test("patches come from a column, centres, a number or the files of a list", async () => {
  const config = { ...SHEAR, var_method: "jackknife", ...outputs("gg") };
  const options = { ...OPTIONS, resample: "jackknife", crossPatchWeight: "simple" } as const;
  await corr2({ ...config, patch_col: 9 });
  assertShear(await lib.GG(a, options));
  await corr2({ ...config, npatch: 5, var_method: "bootstrap", num_bootstrap: 20, cross_patch_weight: "geom" });
  assertShear(await lib.GG(a, { ...OPTIONS, resample: "bootstrap", samples: 20, patches: 5 }));
  const patches = { ra: [10.2, 11, 11.8], dec: [59.5, 59.5, 59.5] },
    angles = patches.ra.map((ra) => ra * Math.PI / 180);
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f(59.5 * Math.PI / 180));
  writeText("centers.dat", {
    patch: [0, 1, 2],
    x: angles.map((it) => cos * Math.cos(it)),
    y: angles.map((it) => cos * Math.sin(it)),
    z: [sin, sin, sin],
  });
  await corr2({ ...config, patch_centers: "centers.dat" });
  assertShear(await lib.GG(a, { ...options, patches }));
  Deno.writeTextFileSync("list.txt", "a.dat\r\nb.dat\r\n\r\nr.dat\r\n");
  await corr2({ ...config, file_name: undefined, file_list: "list.txt" });
  assertShear(
    await lib.GG(joined(...[a, b, r].map((part, i) => ({ ...part, patch: part.patch.map(() => i) }))), options),
  );
});

test("flat, periodic and 3-D positions", async () => {
  const flat = { ...BINS, file_name: "a.dat", x_col: 1, y_col: 2, g1_col: 5, g2_col: 6, ...outputs("gg") };
  const points = { x: a.ra, y: a.dec, g1: a.g1, g2: a.g2 }, bins = { minSep: 0.1, maxSep: 0.5, nbins: 4, binSlop: 0 };
  const lengths = { min_sep: 0.1, max_sep: 0.5, sep_units: undefined };
  await corr2({ ...flat, x_col: "1.0", x_units: " deg ", y_units: "deg" });
  assertShear(await lib.GG(points, { ...OPTIONS, xyUnits: "deg" }));
  await corr2({ ...flat, ...lengths, metric: "Periodic", period: 2, yperiod: 1, bin_type: "Linear" });
  assertShear(await lib.GG(points, { ...bins, metric: "periodic", boxsize: [2, 1], binType: "linear" }));
  await corr2({ ...flat, ...lengths, z_col: 3 });
  assertShear(await lib.GG({ ...points, z: a.weights }, { ...bins, coords: "3d" }));
  await corr2({ ...SHEAR, ...lengths, r_eval: "30 * weights", metric: "Rperp", ...outputs("gg") });
  assertShear(await lib.GG({ ...a, distance: a.weights.map((w) => 30 * w) }, { ...bins, metric: "rperp" }));
});

test("includes and overrides, and the example of the help", async () => {
  const { stdout } = await twopoint("corr2 --help");
  Deno.writeTextFileSync("shear.yaml", /shear.yaml is:\n(.*?)\n\n/s.exec(stdout)![1]);
  await lib.writeTable({ RA: a.ra, DEC: a.dec, G1: a.g1, G2: a.g2 }, "sources.fits");
  assert.equal((await twopoint(/^ +twopoint (corr2 .*)/m.exec(stdout)![1])).code, 0);
  Deno.writeTextFileSync("top.params", "# shear\n+shear.yaml\nnbins = 3\nflip_g1 = [T, F]\n");
  assert.equal((await twopoint("corr2 top.params 'file_name2=sources.fits' min_sep=8 max_sep=64")).code, 0);
  assertColumns(read("gg.txt"), { r_nom: [8, 16, 32].map((edge) => edge * Math.SQRT2) }, 1e-4);
});
