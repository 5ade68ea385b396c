"""Times TreeCorr's GG on the columns in a file of float64, and prints the time and the result as JSON."""
import json
import sys
import time

import numpy
import treecorr

path, options = sys.argv[1], json.loads(sys.argv[2])
ra, dec, g1, g2 = numpy.fromfile(path).reshape(4, -1)
started = time.perf_counter()
catalog = treecorr.Catalog(ra=ra, dec=dec, g1=g1, g2=g2, ra_units="deg", dec_units="deg")
gg = treecorr.GGCorrelation(
    min_sep=options["minSep"], max_sep=options["maxSep"], nbins=options["nbins"], sep_units=options["sepUnits"],
    bin_slop=options["binSlop"], angle_slop=options["angleSlop"], verbose=0,
)
gg.process(catalog, num_threads=options["threads"])
seconds = time.perf_counter() - started
print(json.dumps({"seconds": seconds, **{name: getattr(gg, name).tolist() for name in ["xip", "xim", "npairs"]}}))
