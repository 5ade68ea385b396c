/** What Slurm and MPI launchers tell a process of its place in a job. */
import { cpus } from "node:os";
import type { Shard } from "../../core/mod.ts";
import { UsageError } from "../usage_error.ts";

type Env = (name: string) => string | undefined;

/** The variables of a process's rank and of the number of processes, from Open MPI and from MPICH's family. */
const MPI_VARIABLES = [["OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"], ["PMI_RANK", "PMI_SIZE"]];

/** Those of the number of processes on this machine. Slurm's reads like `4(x2),3`, with the largest first. */
const NEIGHBOR_VARIABLES = ["OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS", "SLURM_STEP_TASKS_PER_NODE"];

/** Where each task of a job array starts several processes, all of those are shards. */
export function shardIn(env: Env): Shard {
  const task = arrayTaskIn(env), rank = rankIn(env, task !== undefined);
  if (task && rank) return { index: task.index * rank.count + rank.index, count: task.count * rank.count };
  const shard = task ?? rank;
  if (shard !== undefined) return shard;
  throw new UsageError(
    "--shard auto found no srun, Slurm job array or mpirun. Start it under one, or give --shard I/N",
  );
}

/**
 * The CPUs that were asked for, or else an even share of the machine's. `usable` are those that the process may run on,
 * which are fewer than all if it is bound to some.
 */
export function threadsIn(env: Env, usable = navigator.hardwareConcurrency, all = cpus().length): number {
  const neighbors = NEIGHBOR_VARIABLES.map((name) => parseInt(env(name) ?? "")).find((count) => count > 0) ?? 1;
  const share = wholeIn(env, "SLURM_CPUS_PER_TASK") ?? (wholeIn(env, "SLURM_CPUS_ON_NODE") ?? all) / neighbors;
  return Math.max(1, Math.min(usable, Math.floor(share)));
}

/**
 * Warns, in the first of several processes of a launcher, that they share nothing. They are not stopped, since a script
 * may give each a job of its own.
 */
export function warnOfRepeatedWork(env: Env, advice: string, warn: (message: string) => void): void {
  const variables = [...MPI_VARIABLES, ["SLURM_PROCID", "SLURM_STEP_NUM_TASKS"]].find((names) => names.every(env));
  const [index, count] = variables?.map((name) => Number(env(name))) ?? [];
  if (index === 0 && count > 1) warn(`each of the launcher's ${count} processes does the whole of its job. ${advice}`);
}

/** Under `mpirun` in a Slurm job, each process also inherits Slurm's rank of the script, so MPI's comes first. */
function rankIn(env: Env, isInArray: boolean): Shard | undefined {
  // Outside `srun`, SLURM_NTASKS is what was reserved, and an array's script is still one process.
  const slurmSize = isInArray || env("SLURM_STEP_NUM_TASKS") ? "SLURM_STEP_NUM_TASKS" : "SLURM_NTASKS";
  for (const [rank, size] of [...MPI_VARIABLES, ["SLURM_PROCID", slurmSize]]) {
    const index = wholeIn(env, rank), count = wholeIn(env, size);
    if (index === undefined || count === undefined) continue;
    if (index < count) return { index, count };
    throw new UsageError(`--shard auto: ${rank} is ${index}, but ${size} is only ${count}`);
  }
}

function arrayTaskIn(env: Env): Shard | undefined {
  const [id, count, min = 0, max, step = 1] = ["ID", "COUNT", "MIN", "MAX", "STEP"]
    .map((name) => wholeIn(env, `SLURM_ARRAY_TASK_${name}`));
  if (id === undefined) return undefined;
  const index = (id - min) / step,
    isEven = count !== undefined && (max === undefined || max === min + (count - 1) * step);
  if (isEven && Number.isInteger(index) && index >= 0 && index < count) return { index, count };
  throw new UsageError(
    "--shard auto needs a job array without gaps, such as --array=0-7. To run some shards again, submit the whole " +
      "array, which skips those that are done, or give each --shard I/N and its own -o, such as wp.shard-3-of-8.fits",
  );
}

function wholeIn(env: Env, name: string): number | undefined {
  const value = env(name);
  if (!value) return undefined;
  if (/^\d{1,9}$/.test(value)) return Number(value);
  throw new UsageError(`--shard auto: ${name} must be a whole number, but is ${JSON.stringify(value)}`);
}
