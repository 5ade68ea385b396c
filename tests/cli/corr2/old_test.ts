import assert from "node:assert/strict";
import { GG, NG, smoothed } from "../../../mod.ts";
import {
  a,
  assertColumns,
  attempt,
  b,
  c,
  type Columns,
  corr2,
  OPTIONS,
  outputs,
  read,
  SHEAR,
  SKY,
  test,
  writeText,
} from "./fixtures.ts";

/** Pairs the columns of an old file, in order, with those of a modern one. */
function assertSame(old: Columns, headings: string, modern: Columns, counterparts: string, tolerance?: number): void {
  assert.equal(Object.keys(old).join(" "), headings);
  const values = counterparts.split(" ").map((name) => name === "R*" ? modern.meanlogr.map(Math.exp) : modern[name]);
  assertColumns(old, Object.fromEntries(headings.split(" ").map((name, i) => [name, values[i]])), tolerance);
}

function assertSameShear(): void {
  const headings = "R_nominal <R> xi+ xi- xi+_im xi-_im sig_xi weight npairs";
  assertSame(read("e2.out"), headings, read("gg.out"), "r_nom R* xip xim xip_im xim_im sigma_xip weight npairs");
}

test("each old output equals its modern counterpart", async () => {
  const pair = { file_name2: "b.dat", rand_file_name: "r.dat", rand_file_name2: "s.dat" };
  await corr2({ ...SHEAR, ...pair, ...outputs("nn ng gg m2 nm norm") });
  const [m2, nm, norm] = ["m2", "nm", "norm"].map((name) => read(`${name}.out`));
  const files = { file_name: "a.dat b.dat", rand_file_name: "r.dat s.dat" };
  assert.match(
    await corr2({ ...SHEAR, ...files, ...outputs("n2 ne e2 m2 nm norm") }, "params"),
    /the old corr2, since it has n2/,
  );
  assertSameShear();
  assertSame(
    read("n2.out"),
    "R_nominal <R> omega sig_omega DD DR RD RR",
    read("nn.out"),
    "r_nom R* xi sigma_xi DD DR RD RR",
  );
  assertSame(
    read("ne.out"),
    "R_nominal <R> <gamT> <gamX> sig weight npairs",
    read("ng.out"),
    "r_nom R* gamT gamX sigma weight npairs",
  );
  assertSame(
    read("m2.out"),
    "R <Map^2> <Mx^2> <MMx>(a) <MMx>(b) sig_map <Gam^2> sig_gam",
    m2,
    Object.keys(m2).join(" "),
  );
  assertSame(read("nm.out"), "R <NMap> <NMx> sig_nmap", nm, Object.keys(nm).join(" "));
  const headings = "R <NMap> <NMx> sig_nm <N^2> sig_nn <Map^2> sig_mm nmnorm sig_nmnorm nnnorm sig_nnnorm";
  assertSame(read("norm.out"), headings, norm, Object.keys(norm).join(" "));
  await corr2({ ...SHEAR, rand_file_name: "r.dat", ...outputs("n2"), e2_file_name: "e2.fits" }, "params");
  assert.deepEqual(read("n2.out").RD, read("n2.out").DR);
});

test("old defaults: arcsec, a bin_slop of 1, and a max_sep that grows", async () => {
  const [x, y] = [a.ra, a.dec].map((values) => values.map((value) => 100 * value));
  writeText("flat.dat", { x, y, g1: a.g1, g2: a.g2 });
  const flat = {
    file_name: "flat.dat",
    x_col: 1,
    y_col: 2,
    g1_col: 3,
    g2_col: 4,
    min_sep: 5,
    bin_size: 0.5,
    precision: 15,
  };
  await corr2({ ...flat, max_sep: 50, ...outputs("e2") }, "params");
  await corr2({ ...flat, nbins: 5, bin_slop: 1, ...outputs("gg") });
  assertSameShear();
  await corr2({ ...SHEAR, sep_units: undefined, min_sep: 240, max_sep: 3840, ...outputs("e2") }, "params");
  assertColumns(read("e2.out"), { "xi+": (await GG(a, OPTIONS)).xip });
});

test("distortions, flips and smoothing", async () => {
  const distorted = (g: number[]) => g.map((value, row) => 2 * value / (1 + a.g1[row] ** 2 + a.g2[row] ** 2));
  writeText("e.dat", { ...a, g1: distorted(a.g1).map((e) => -e), g2: distorted(a.g2) });
  const shapes = { file_name: "e.dat", g1_col: undefined, g2_col: undefined, e1_col: 5, e2_col: 6, flip_g1: true };
  await corr2({ ...SHEAR, ...shapes, smooth_scale: 2, ...outputs("ne e2") }, "params");
  const gg = await GG(a, OPTIONS), shear = smoothed(gg, 2), lensing = smoothed(await NG(a, OPTIONS), 2);
  assertColumns(read("e2.out"), {
    "xi-": gg.xim,
    R_sm: shear.meanlogr.map(Math.exp),
    "xi+_sm": shear.xip,
    "xi-_sm": shear.xim,
  });
  assertColumns(read("ne.out"), { gamT_sm: lensing.xi, sig_sm: lensing.varxi.map(Math.sqrt) });
});

test("a list's pairs lie within files, between them, or both", async () => {
  const list = { ...SHEAR, file_name: "a.dat b.dat c.dat" };
  await corr2({ ...list, ...outputs("gg") });
  await corr2({ ...list, do_auto_corr: true, ...outputs("ne e2") }, "params");
  assertSameShear();
  const sumsOf = (path: string, name: string) => read(path).weight.map((weight, bin) => weight * read(path)[name][bin]);
  const sums = () => [...sumsOf("e2.out", "xi-"), ...sumsOf("ne.out", "<gamT>")], all = sums();
  await corr2({ ...list, ...outputs("ne e2") }, "params");
  const between = sums();
  await corr2({ ...list, do_auto_corr: true, do_cross_corr: false, ...outputs("ne e2") }, "params");
  assertColumns({ all }, { all: sums().map((within, i) => within + between[i]) });
  const own = await Promise.all([a, b, c].map((part) => GG(part, OPTIONS)));
  assertColumns(read("e2.out"), { npairs: own[0].npairs.map((n, bin) => n + own[1].npairs[bin] + own[2].npairs[bin]) });
});

test("a projection keeps the shears' directions, even around a pole", async () => {
  writeText("pole.dat", {
    ...a,
    ra: a.ra.map((ra) => 180 * (ra - 10)),
    dec: a.dec.map((dec) => 90 - (60 - dec) / 100),
  });
  const config = { ...SHEAR, file_name: "pole.dat", min_sep: 0.1, max_sep: 1 };
  await corr2({ ...config, ...outputs("e2") }, "params");
  // A catalog's variance is about its mean shear, which depends on the axes.
  const { sig_xi: _, ...curved } = read("e2.out");
  for (const point of [{}, { project_ra: 40, project_dec: 89.995 }]) {
    assert.match(await corr2({ ...config, project: true, ...point, ...outputs("e2") }, "params"), /tangent point/);
    assertColumns(read("e2.out"), curved, 1e-6);
  }
  const far = await attempt(
    { ...config, project: true, project_ra: 0, project_dec: -5, e2_file_name: "far.out" },
    "params",
  );
  assert.match(far.stderr, /not on the half of the sky/);
});

test("a config that fits both versions says which was taken, or asks", async () => {
  const { precision: _, ...both } = { ...SHEAR, ...outputs("m2") };
  assert.match(await corr2(both, "params"), /warning: .*today's corr2, since its keys fit both/);
  assert.match(await corr2(both, "params", "--dialect", "old"), /old corr2/);
  assert.ok("<Map^2>" in read("m2.out"));
  assert.match(
    await corr2({ ...both, sep_units: undefined, max_sep: 900 }, "params"),
    /old corr2, since it has no sep_units/,
  );
  for (const change of [{ file_name: `${SKY.file_name} b.dat` }, { nbins: undefined, bin_size: 0.3 }]) {
    assert.match((await attempt({ ...both, ...change }, "params")).stderr, /differ in .* Choose with --dialect/);
  }
});
