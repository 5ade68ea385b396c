#!/bin/bash
# One shard for each task of a single job, and then the merge. Submit it with: sbatch srun.sh
#SBATCH --job-name=twopoint
#SBATCH --ntasks=2
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=1G
#SBATCH --time=00:10:00
set -euo pipefail

# Some versions of srun do not inherit the CPUs of a task from the job.
srun --cpus-per-task="$SLURM_CPUS_PER_TASK" twopoint correlate --config job.yaml --shard auto
twopoint merge wp.shard-*-of-"$SLURM_NTASKS".fits -o wp.fits --plot wp.svg
