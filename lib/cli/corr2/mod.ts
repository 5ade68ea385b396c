/** `twopoint corr2`, which runs the configs of TreeCorr's corr2 and of its forerunner. */
import { checkOutputs, freePathLike } from "../check_outputs.ts";
import { warnOfRepeatedWork } from "../job/scheduler.ts";
import { Reporter } from "../reporter.ts";
import type { Terminal } from "../terminal.ts";
import { catalogsOf } from "./catalogs.ts";
import { type Dialect, dialectOf } from "./dialect.ts";
import { HELP } from "./help.ts";
import { type Job, jobOf } from "./job.ts";
import { Measurements } from "./measurements.ts";
import { readConfig } from "./read_config.ts";
import { tableOf } from "./tables.ts";
import { isFits, writeOutput } from "./write_output.ts";

const DECIMALS = { modern: 4, old: 6 };

export async function run(args: string[], terminal: Terminal): Promise<void> {
  if (args.includes("--help") || args.includes("-h")) return terminal.print(HELP);
  const config = await readConfig(args, new Reporter(terminal).warn), { values, paths } = config;
  const reporter = new Reporter(terminal, [values.get("quiet"), values.get("verbose") === 0].includes(true));
  const dialect = dialectOf(config), overwrite = values.get<boolean>("overwrite") ?? false;
  announce(paths[0], dialect, reporter);
  const job = await jobOf(values, dialect.isOld, reporter.warn), hasText = job.outputs.map(isFits).includes(false);
  const decimals = (hasText ? values.get<number>("precision") : undefined) ?? DECIMALS[job.isOld ? "old" : "modern"];
  checkOutputs(job.outputs.map(({ key, path }) => ({ path, setting: key, overwrite })), [...paths, ...job.inputs]);
  const unused = values.unused();
  if (unused.length > 0) reporter.warn(`${unused.join(", ")} ${unused.length > 1 ? "have" : "has"} no effect here`);
  warnOfRepeatedWork(terminal.env, "Start one process, which uses threads; corr2 has no MPI", reporter.warn);
  await runJob(job, { overwrite, decimals }, reporter);
}

function announce(path: string, { isOld, reason, isGuess }: Dialect, reporter: Reporter): void {
  const message = `${path} is read as a config of ${isOld ? "the old" : "today's"} corr2, since ${reason}`;
  if (isGuess) reporter.warn(`${message}. For the old columns and bin_slop, give --dialect old`);
  else reporter.note(message);
}

async function runJob(
  job: Job,
  { overwrite, decimals }: { overwrite: boolean; decimals: number },
  reporter: Reporter,
): Promise<void> {
  const measurements = new Measurements(job, await catalogsOf(job, reporter), reporter);
  for (const output of job.outputs) {
    const table = await tableOf(output, measurements), path = overwrite ? output.path : freePathLike(output.path);
    if (path !== output.path) reporter.warn(`${output.path} was taken during the count, so this goes to ${path}`);
    await writeOutput({ ...output, path }, table, decimals);
    reporter.note(`wrote ${path}`);
  }
}
