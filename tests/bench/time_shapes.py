"""One timing of GalSim for shapes.ts."""
import json
import sys
import time

import galsim
import numpy as np

path, side, method = sys.argv[1:]
psf, *galaxies = [galsim.Image(stamp, scale=1) for stamp in np.fromfile(path).reshape(-1, int(side), int(side))]
start, before = time.perf_counter(), time.process_time()
if method == "shear":
    e1 = [galsim.hsm.EstimateShear(galaxy, psf).corrected_e1 for galaxy in galaxies]
else:
    e1 = [galaxy.FindAdaptiveMom().observed_e1 for galaxy in galaxies]
print(json.dumps({"seconds": time.perf_counter() - start, "cpu": time.process_time() - before, "e1": e1}))
