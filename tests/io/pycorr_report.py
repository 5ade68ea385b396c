"""Prints as JSON what pycorr makes of each saved correlation, whole and rebinned."""
import json
import sys
import tempfile
import warnings

import numpy as np
from pycorr import TwoPointCorrelationFunction

warnings.simplefilter("error", UserWarning)


def flat(array):
    return [str(value).replace("nan", "NaN").replace("inf", "Infinity") for value in np.ravel(array).tolist()]


def estimate(result, **projection):
    found = result.get_corr(**projection)
    values, covariance = found if hasattr(result, "cov") else (found, [])
    return {"values": flat(values), "covariance": flat(covariance)}


def report(result):
    found = {"edges": [edges.tolist() for edges in result.edges], "sep": flat(result.sep), "xi": estimate(result)}
    if result.mode == "smu":
        found["multipoles"] = estimate(result, ells=(0, 2, 4))
        found["wedges"] = estimate(result, wedges=result.edges[1][:2])
    if result.mode == "rppi":
        found["wp"] = estimate(result, pimax=None)
        if result.edges[1][0] == -8:
            found["wp to 4"] = estimate(result, pimax=4)
    return found


def views(path):
    whole = TwoPointCorrelationFunction.load(path)
    with tempfile.TemporaryDirectory() as folder:
        whole.save(f"{folder}/again.npy")
        whole.save_txt(f"{folder}/table.txt")
        again = TwoPointCorrelationFunction.load(f"{folder}/again.npy")
    return {
        "whole": report(whole),
        "sliced": report(whole[::2, ::2] if whole.ndim == 2 else whole[::2]),
        "selected": report(again.rebin(2).select((again.edges[0][-2], np.inf))),
    }


json.dump([views(path) for path in sys.argv[1:]], sys.stdout)
