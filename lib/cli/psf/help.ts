export const HELP = `Usage: twopoint psf CONFIG [FLAGS] [KEY=VALUE...]

Fits a PSF model to the stars of an exposure, and writes it and its statistics. The config is one of Piff's, in YAML
or JSON. KEY=VALUE overrides it, with dots between the levels, and KEY=None takes a key back.

Example:
  twopoint psf exposure.yaml psf.interp.order=2 output.stats.1.max_sep=20

where exposure.yaml is:
  input:
    image_file_name: image.fits
    cat_file_name: stars.fits
    stamp_size: 25
  select:
    reserve_frac: 0.2
  psf:
    model: {type: Moffat, beta: 3.5}
    interp: {type: Polynomial, order: 1}
  output:
    file_name: exposure.psf
    stats:
      - {type: HSMCatalog, file_name: shapes.fits}
      - {type: Rho, file_name: rho.svg, bin_size: 0.5}

Fields:
  input    the images and the catalogs of stars
  select   which stars to use, and which to reserve
  psf      model, interp and outliers. docs/psf.md has the keys of these three
  output   dir, file_name for the model, and stats: a list, each with type, file_name and model_properties

Types of stats, and their own keys:
  HSMCatalog   fourth_order, raw_moments
  Rho          min_sep, max_sep, bin_size, nbins, sep_units, bin_type, bin_slop, angle_slop, brute, num_threads
  ShapeHist    nbins, cut_frac
  TwoDHist     nbins_u, nbins_v, reducing_function
  Whisker      nbins_u, nbins_v, reducing_function, scale, resid_scale
  StarImages   nplot, adjust_stars, include_reserve, only_reserve, include_flagged, include_ave, seed

Figures are SVG: one named .png or .pdf is written as .svg. A name such as rho.csv or rho.fits gets the numbers.
The model is JSON: one named .fits or .piff is written as .json.

Flags:
  --overwrite   replace files that exist
  -q, --quiet   report only warnings and errors, as does verbose=0
  -h, --help    print this
`;
