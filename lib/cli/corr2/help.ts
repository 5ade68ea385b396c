export const HELP = `Usage: twopoint corr2 CONFIG [FLAGS] [KEY=VALUE...]

Runs a config of TreeCorr's corr2 and writes its files. The config is YAML, JSON, or lines of key = value, with today's
keys or those of the old corr2. KEY=VALUE overrides it, and KEY=None takes a key back.

Example:
  twopoint corr2 shear.yaml nbins=20 gg_file_name=gg.fits

where shear.yaml is:
  file_name: sources.fits
  ra_col: RA
  dec_col: DEC
  ra_units: deg
  dec_units: deg
  g1_col: G1
  g2_col: G2
  min_sep: 1
  max_sep: 100
  nbins: 10
  sep_units: arcmin
  gg_file_name: gg.txt

Keys:
  files      file_name, file_name2, rand_file_name, rand_file_name2, each also as file_list and so on;
             file_type, ext, delimiter, comment_marker, first_row, last_row, every_nth
  columns    x y z ra dec r k g1 g2 v1 v2 w wpos flag patch, with _col or _eval; x y ra dec with _units;
             flip_g1, flip_g2, flip_v1, flip_v2, ignore_flag, ok_flag. A list of two is for the two catalogs
  bins       three of min_sep, max_sep, nbins, bin_size; sep_units, bin_type, bin_slop, angle_slop, brute,
             metric, period, xperiod, yperiod, zperiod
  errors     var_method, cross_patch_weight, num_bootstrap, npatch, patch_centers, vark, varg, varv
  outputs    nn nk kk ng kg gg nv kv vv m2 nm norm, with _file_name; nn nk ng nv with _statistic;
             m2_uform, precision
  old corr2  n2 ne e2 with _file_name; e1_col, e2_col, do_auto_corr, do_cross_corr, project, project_ra,
             project_dec, smooth_scale

Flags:
  --dialect modern|old   which corr2 the config is for. By default its keys decide
  --overwrite            replace files that exist
  -n, --num_threads N    by default, all cores
  -q, --quiet            report only warnings and errors, as does verbose=0
  -h, --help             print this
`;
