"""Reads the catalog at the path given into native float64 arrays, and prints what that took as JSON."""
import json
import re
import resource
import sys
import time

import numpy as np


def peak_mb():
    if sys.platform != "linux":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    # Here ru_maxrss would start from the size of the parent process.
    with open("/proc/self/status") as status:
        return int(re.search(r"VmHWM:\s*(\d+)", status.read())[1]) * 1024 / 1e6


def read_fits(path):
    with fits.open(path) as hdus:
        return [np.array(hdus[1].data[name], dtype=np.float64) for name in ("ra", "dec", "z", "weights")]


def read_text(path):
    return np.loadtxt(path, delimiter="," if path.endswith(".csv") else None, skiprows=1, unpack=True)


path = sys.argv[1]
if path.endswith(".fits"):
    # astropy would import its tables on first use, inside the timing.
    import astropy.table
    from astropy.io import fits
start_mb, start = peak_mb(), time.perf_counter()
columns = read_fits(path) if path.endswith(".fits") else read_text(path)
seconds = time.perf_counter() - start
print(json.dumps({"seconds": seconds, "startMb": start_mb, "peakMb": peak_mb(), "last": [c[-1] for c in columns]}))
