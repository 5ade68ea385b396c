# wp(rp) of a survey with jackknife errors. Paths start from the folder in which the job is submitted.
data: DATA.fits
randoms: RAND.fits
mode: rppi
bins: log:0.1:25:14
pimax: 40
cosmology:
  omegaM: 0.25
resample: jackknife
patches: 50
output: wp.fits
