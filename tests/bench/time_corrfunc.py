"""Times Corrfunc on the job that the argument names, and prints the measurement.

The time is that of Corrfunc's own C timer: gridding and counting, without Python's overhead.
"""
import json
import sys
import time

import numpy as np
from Corrfunc import mocks, theory

POSITIONS = {"x": "X", "y": "Y", "z": "Z", "ra": "RA", "dec": "DEC", "distance": "CZ"}
RENAMED = {"bins": "binfile", "threads": "nthreads", "nmu": "nmu_bins"}
AVERAGES = {"DD": "ravg", "wp": "rpavg", "DDrppi": "rpavg", "DDsmu": "savg", "DDtheta": "thetaavg"}


def catalog_arguments(counter, catalogs):
    arguments = {} if counter == "wp" else {"autocorr": int(len(catalogs) == 1)}
    for number, catalog in enumerate(catalogs, start=1):
        suffix = "" if counter == "wp" else str(number)
        arguments.update({POSITIONS.get(name, name) + suffix: column for name, column in catalog.items()})
        if "weights" in catalog:
            arguments["weight_type"] = "pair_product"
        if "distance" in catalog:
            arguments.update(is_comoving_dist=True, cosmology=1)
    return arguments


def option_arguments(counter, options):
    names = {**RENAMED, "outputAvg": "output_" + AVERAGES[counter.replace("_mocks", "")]}
    arguments = {names.get(name, name): value for name, value in options.items()}
    # With a first edge of 0, some of Corrfunc's counters refuse to run and the others pair each point with itself.
    arguments["binfile"] = [max(edge, 1e-12) for edge in options["bins"]]
    if "nmu" in options:
        arguments["mu_max"] = 1.0
    return arguments


def measure(job):
    counter = job["counter"]
    catalogs = [{name: np.fromfile(path) for name, path in paths.items()} for paths in job["catalogs"]]
    count = getattr(mocks if counter.endswith("_mocks") else theory, counter)
    arguments = {**catalog_arguments(counter, catalogs), **option_arguments(counter, job["options"])}
    start = time.perf_counter()
    bins, reported = count(**arguments, c_api_timer=True)
    # The timer of wp gives nanoseconds in some versions.
    seconds = reported / 1e9 if reported > 1000 * (time.perf_counter() - start) else reported
    weights = bins["npairs"] * (bins["weightavg"] if "weight_type" in arguments else 1)
    return {"seconds": seconds, "total": float(weights.sum())}


with open(sys.argv[1]) as file:
    print(json.dumps(measure(json.load(file))))
