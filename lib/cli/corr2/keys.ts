/** Every key of today's corr2 and of the old one, with those that are known only so as to be refused. */
import type { Setting, ValueType } from "../settings/setting.ts";
import { choice, NUMBER, SWITCH, WHOLE } from "../settings/value_types.ts";
import { choiceWithout, COLUMN, FILES, MASK, sided, TEXT, TRUTH, UNIT, unsupported, whole } from "./values.ts";

const MOST_SAMPLES = 10_000;

function words(text: string): string[] {
  return text.split(" ");
}

/** The keys that a pattern makes with each of some words in place of its star. */
function each(pattern: string, stems: string): string {
  return words(stems).map((stem) => pattern.replace("*", stem)).join(" ");
}

function keys(names: string, type: ValueType): Setting[] {
  return words(names).map((key) => ({ key, type }));
}

const COLUMNS = "x y z ra dec r k v1 v2 g1 g2 patch w wpos flag";
const OTHER_SPINS = "z1 z2 t1 t2 q1 q2";

/** Keys that both versions have. */
export const SHARED: Setting[] = [
  ...keys("file_name file_name2", FILES),
  ...keys("file_type", sided(choice("ASCII", "FITS", "HDF", "Parquet"))),
  ...keys("first_row", sided(whole(1))),
  ...keys("last_row", sided(WHOLE)),
  ...keys(each("*_col", "x y ra dec g1 g2 w"), sided(COLUMN)),
  ...keys(each("*_units", "x y ra dec"), sided(UNIT)),
  ...keys("flip_g1 flip_g2", sided(TRUTH)),
  ...keys("min_sep max_sep bin_size bin_slop", NUMBER),
  ...keys("nbins", WHOLE),
  ...keys("sep_units", UNIT),
  ...keys(each("*_file_name", "m2 nm norm"), TEXT),
  { key: "verbose", short: "v", type: whole(0, 3) },
  { key: "num_threads", short: "n", type: whole(-Infinity, 1024) },
];

export const OLD: Setting[] = [
  ...keys(each("*_file_name", "n2 ne e2"), TEXT),
  ...keys("e1_col e2_col", sided(COLUMN)),
  ...keys("do_auto_corr do_cross_corr project", TRUTH),
  ...keys("project_ra project_dec smooth_scale", NUMBER),
];

export const MODERN: Setting[] = [
  ...keys("rand_file_name rand_file_name2", FILES),
  ...keys("file_list file_list2 rand_file_list rand_file_list2 patch_centers", TEXT),
  ...keys(each("*_file_name", "nn nk kk ng kg gg nv kv vv"), TEXT),
  ...keys(each("*_statistic", "nn nk ng nv"), choice("compensated", "simple")),
  ...keys("delimiter comment_marker", sided(TEXT, false)),
  ...keys("every_nth", sided(whole(1))),
  ...keys(each("*_col", "z r k v1 v2 patch wpos flag"), sided(COLUMN)),
  ...keys(each("*_eval", COLUMNS), sided(TEXT, false)),
  ...keys(`ext ${each("*_ext", COLUMNS)}`, sided(COLUMN))
    .map((setting) => ({ ...setting, aliases: [setting.key.replace(/ext$/, "hdu")] })),
  ...keys("ignore_flag ok_flag", sided(MASK)),
  ...keys("flip_v1 flip_v2 allow_xyz", sided(TRUTH)),
  ...keys("vark varg varv", sided(NUMBER)),
  ...keys("angle_slop period xperiod yperiod zperiod", NUMBER),
  ...keys("brute", TRUTH),
  ...keys("precision", whole(0, 30)),
  ...keys("npatch", whole(1, MOST_SAMPLES)),
  ...keys("num_bootstrap", whole(2, MOST_SAMPLES)),
  ...keys("m2_uform", choice("Crittenden", "Schneider")),
  ...keys("bin_type", choiceWithout(["TwoD"], "Log", "Linear")),
  ...keys("metric", choiceWithout(["OldRperp", "Rlens"], "Euclidean", "Arc", "Rperp", "FisherRperp", "Periodic")),
  ...keys("var_method", choiceWithout(["sample", "marked_bootstrap"], "shot", "jackknife", "bootstrap")),
  ...keys("cross_patch_weight", choiceWithout(["mean"], "simple", "match", "geom")),
  // These steer TreeCorr's own trees, memory and logs.
  ...keys(
    "split_method min_top max_top kmeans_init kmeans_alt keep_zero_weight save_patch_dir cat_precision output_dots " +
      "log_file extra_cols",
    { ...TEXT, parse: () => true },
  ),
];

const REFUSED: Setting[] = [
  ...keys("min_rpar max_rpar", unsupported("limits on r_parallel")),
  ...keys(
    [
      ...["*_col", "*_ext", "*_eval", "flip_*"].map((pattern) => each(pattern, OTHER_SPINS)),
      each("*_file_name", "nz kz zz nt kt tt nq kq qq"),
      "nz_statistic nt_statistic nq_statistic varz vart varq",
    ].join(" "),
    unsupported("complex scalars and fields of spin 3 and 4"),
  ),
  ...keys(
    [
      each("*_file_name", "m3 nnn kkk ggg nnk nkn knn nkk knk kkn nng ngn gnn ngg gng ggn kkg kgk gkk kgg gkg ggk"),
      "nnn_statistic file_name3 file_list3 rand_file_name3 rand_file_list3 max_n",
      "min_u max_u nubins ubin_size min_v max_v nvbins vbin_size min_phi max_phi nphi_bins phi_bin_size phi_units",
    ].join(" "),
    unsupported("three-point functions"),
  ),
];

/** The command's own, which are no part of either version. */
const OWN: Setting[] = [
  { key: "dialect", type: choice("modern", "old") },
  { key: "overwrite", type: SWITCH },
  { key: "quiet", short: "q", type: SWITCH },
];

export const KEYS: Setting[] = [...SHARED, ...OLD, ...MODERN, ...REFUSED, ...OWN];
