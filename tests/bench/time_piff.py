"""Runs a config as piffify does, and prints the seconds that it took once Piff was loaded."""
import sys
import time

import piff

started = time.perf_counter()
piff.piffify(piff.read_config(sys.argv[1]), piff.setup_logger(verbose=0))
print(time.perf_counter() - started)
