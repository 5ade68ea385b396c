export const HELP = `Usage: twopoint simulate CONFIG [FLAGS] [KEY=VALUE...]

Draws the images that a config of GalSim describes, and writes them as FITS. The config is YAML or JSON. KEY=VALUE
overrides it, with dots between the levels, and KEY=None takes a key back.

Example:
  twopoint simulate galaxy.yaml gal.flux=2e4 output.file_name=bright.fits

where galaxy.yaml is:
  gal:
    type: Exponential
    half_light_radius: 0.6
    flux: 1e4
    shear: {type: G1G2, g1: 0.1, g2: -0.05}
  psf: {type: Moffat, beta: 3, fwhm: 0.7}
  image:
    size: 48
    pixel_scale: 0.2
    noise: {type: Gaussian, sigma: 5}
    random_seed: 1
  output: {file_name: galaxy.fits}

Sections:
  gal, psf         a profile, its flux and its transformations
  stamp            Basic or Ring: how an object is drawn, skipped or rejected
  image            Single, Tiled or Scattered: size, wcs, sky, noise and seed
  input            catalog, dict, nfw_halo, power_spectrum
  output           Fits, MultiFits or DataCube, with psf, weight, badpix and truth
  eval_variables   names for the expressions that start with $

An unknown type or key is answered with the choices. docs/simulate.md has them all.

Flags:
  --overwrite       replace files that exist
  -j, --threads N   by default, all cores. The pixels do not depend on it
  -q, --quiet       report only warnings and errors
  -h, --help        print this
`;
