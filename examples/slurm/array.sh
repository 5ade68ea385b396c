#!/bin/bash
# Eight shards as a job array, whose tasks start whenever there is room. submit.sh adds the merge.
#SBATCH --job-name=twopoint
#SBATCH --array=0-7
#SBATCH --cpus-per-task=2
#SBATCH --mem=2G
#SBATCH --time=00:10:00

twopoint correlate --config job.yaml --shard auto
