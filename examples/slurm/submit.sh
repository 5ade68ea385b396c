#!/bin/bash
# Submits the array, and a merge that waits for it. If some tasks fail, run this again: finished shards are skipped.
set -euo pipefail

array=$(sbatch --parsable array.sh)
sbatch --job-name=twopoint-merge --dependency="afterok:${array%%;*}" --kill-on-invalid-dep=yes --mem=2G --time=00:05:00 \
  --wrap 'twopoint merge wp.shard-*-of-8.fits -o wp.fits --plot wp.svg'
