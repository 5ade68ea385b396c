"""Draws the galaxies that images.ts passes as JSON, and prints the time."""
import json
import sys
import time

import galsim

galaxies = json.loads(sys.argv[1])
start, before = time.perf_counter(), time.process_time()
psf = galsim.Moffat(beta=3, fwhm=0.7)
check = 0
for n, radius, g1, g2 in galaxies:
    galaxy = galsim.Sersic(n, half_light_radius=radius).shear(g1=g1, g2=g2)
    check += float(galsim.Convolve(galaxy, psf).drawImage(nx=48, ny=48, scale=0.2).array[24, 24])
print(json.dumps({"seconds": time.perf_counter() - start, "cpu": time.process_time() - before, "check": check}))
