import assert from "node:assert/strict";
import { twopoint } from "../run.ts";
import { a, attempt, corr2, outputs, SHEAR, test, writeText } from "./fixtures.ts";

const CONFIG = { ...SHEAR, ...outputs("gg") }, OLD = { gg_file_name: undefined, ...outputs("e2") };

async function assertRefused(changes: [object, RegExp][], expectedCode: number): Promise<void> {
  for (const [change, message] of changes) {
    const { code, stderr } = await attempt({ ...CONFIG, ...change });
    assert.match(stderr, message);
    assert.equal(code, expectedCode, stderr);
    assert.deepEqual([...Deno.readDirSync(".")].filter(({ name }) => /\.(out|partial)$/.test(name)), []);
  }
}

test("a wrong config is refused by name before any catalog is opened", () => {
  Deno.writeTextFileSync("a.dat", "\0");
  return assertRefused([
    [{ g2_col: undefined }, /g2_col is missing for a.dat, and gg_file_name needs it/],
    [{ file_name2: "b.dat", g1_col: [5, 0] }, /g1_col is missing for b.dat/],
    [{ sep_units: undefined }, /sep_units is missing/],
    [{ ra_units: undefined }, /ra_units is missing/],
    [{ ra_units: "parsec" }, /ra_units must be/],
    [{ bin_size: 0.3 }, /min_sep 4, max_sep 64, nbins 4 and bin_size 0.3 disagree/],
    [{ ggg_file_name: "g.out" }, /ggg_file_name: three-point/],
    [{ nubins: 3 }, /nubins: three-point/],
    [{ min_rpar: 3 }, /min_rpar: .* not supported/],
    [{ tt_file_name: "t.out" }, /tt_file_name: .* not supported/],
    [{ metric: "Rlens" }, /metric: Rlens is not supported/],
    [{ var_method: "sample" }, /var_method: sample is not supported/],
    [{ var_method: "jackknife" }, /needs patches/],
    [{ var_method: "jackknife", npatch: 4, cross_patch_weight: "geom" }, /cross_patch_weight of a jackknife/],
    [{ flip_gg1: true }, /no key "flip_gg1". Did you mean flip_g1/],
    [{ w_col: [1, 2, 3] }, /w_col must be one value, or one for each of two/],
    [{ x_col: 1 }, /ra_col and x_col do not go together/],
    [{ r_col: 3 }, /sep_units is for angles/],
    [{ w_eval: "os.system('ls')" }, /w_eval must be arithmetic/],
    [{ flag_eval: "~(k > 0)" }, /"~" would not mean/],
    [{ file_name: "a.fits", ext: 1, g1_ext: 2 }, /g1_ext differs/],
    [{ file_name: ["a.dat", "./a.dat"] }, /one file twice/],
    [outputs("ng"), /ng_file_name needs file_name2/],
    [{ ...outputs("ng"), file_name2: "b.dat", ng_statistic: "compensated" }, /needs rand_file_name/],
    [{ ...outputs("nn"), file_name2: "b.dat", rand_file_name: "r.dat" }, /rand_file_name2 is missing/],
    [outputs("e2"), /e2_file_name is of the old corr2, but gg_file_name/],
    [{ do_auto_corr: true }, /do_auto_corr is of the old corr2/],
    [{ ...OLD, smooth_scale: 0.5 }, /smooth_scale is a factor/],
    [{ ...OLD, ...outputs("n2") }, /n2_file_name needs rand_file_name/],
    [{ gg_file_name: undefined }, /names no output/],
    [{ gg_file_name: "a.dat" }, /same file as the input/],
    [{ gg_file_name: "b.dat" }, /the file exists/],
    [{ gg_file_name: "gg.hdf5" }, /not HDF5/],
    [{ m2_file_name: "none/m2.out" }, /folder none does not exist/],
  ], 2);
});

test("bad data is refused with its key and its place", () => {
  writeText("nan.dat", { ...a, g1: a.g1.with(4, NaN) });
  return assertRefused([
    [{ file_name: "none.dat" }, /none.dat/],
    [{ g1_col: "E1" }, /a.dat: g1_col: no column is called "E1"/],
    [{ g1_col: 12 }, /g1_col: there is no column 12/],
    [{ file_name: "nan.dat" }, /line 6.*g1.*NaN.*weight of 0/],
    [{ w_eval: "0 * k" }, /a.dat gives no rows/],
    [{ ...OLD, g1_col: 0, g2_col: 0, e1_col: 3, e2_col: 6 }, /a distortion is at most 1/],
  ], 1);
});

test("idle keys and large shears are reported, even when quiet", async () => {
  const said = await corr2({ ...CONFIG, g1_col: 3, npatch: 5, rand_file_name: "r.dat", max_top: 3, verbose: 0 });
  assert.match(said, /^warning: npatch, rand_file_name, max_top have no effect here\nwarning: GG: .*above 1.*\n$/);
});

test("endless and damaged configs are refused", async () => {
  const aliases = Array.from({ length: 40 }, (_, i) => `  - &a${i + 1} [*a${i}, *a${i}]\n`).join("");
  const texts: [string, RegExp][] = [
    ["+job.cfg\n+job.cfg\n", /include itself/],
    ["#".repeat(2 ** 20 + 1), /too large/],
    [`file_name: ${"[".repeat(5000)}`, /not valid YAML/],
    [`file_name:\n  - &a0 [x]\n${aliases}`, /file_name must be a file's name/],
    ["nbins = 3\nmin_sep 4\n", /line 2: "min_sep 4" is not key = value/],
    ["nbins =\n", /line 1: nbins must be/],
  ];
  for (const [text, message] of texts) {
    Deno.writeTextFileSync("job.cfg", text);
    const { code, stderr } = await twopoint("corr2 job.cfg");
    assert.match(stderr, message);
    assert.equal(code, 2);
  }
});
