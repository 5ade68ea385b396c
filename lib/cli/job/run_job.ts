/** The course that `correlate`, `count` and `tomography` share: check, read, count, present. */
import { type Result, VERSION } from "../../core/mod.ts";
import { save, WHOLE_ENDINGS } from "../../io/mod.ts";
import { checkOutputs, type Output, statOf } from "../check_outputs.ts";
import type { Reporter } from "../reporter.ts";
import type { Options, Settings } from "../settings/settings.ts";
import { UsageError } from "../usage_error.ts";
import { blamed, blankResultOf, type Measure } from "./measure.ts";
import { Presentation } from "./presentation.ts";
import { warnOfRepeatedWork } from "./scheduler.ts";
import { digestOf, faultOfShardFile, mergeFiles, stamped } from "./shard_files.ts";
import { type ShardFile, sharingOf } from "./sharing.ts";
import type { View } from "./view.ts";

export interface Job {
  name: string;
  view: View;
  /** Reads the catalogs, which are then given to `measure` among the options. */
  readCatalogs(): Promise<Options>;
  options: Options;
  measure: Measure;
}

/** Counts the whole, or with `shard` a share of it. */
type Count = (label: string, shard?: Options) => Promise<Result>;

export async function runJob(job: Job, settings: Settings, reporter: Reporter): Promise<void> {
  const presentation = new Presentation(settings, reporter), { view } = job;
  const { threads, shards, isWhole } = sharingOf(settings, presentation.files, reporter.terminal);
  // Whether a shard's file may be replaced depends on what it holds.
  const outputs = shards.map(({ path }): Output => ({
    path,
    setting: "--output",
    endings: WHOLE_ENDINGS,
    overwrite: true,
  }));
  if (isWhole) presentation.checkFiles(outputs);
  else checkOutputs(outputs, settings.inputs);
  if (isWhole) warnOfRepeatedWork(reporter.terminal.env, "To share one job, give --shard auto", reporter.warn);

  const catalogs = await job.readCatalogs(), blank = await blankResultOf(job.measure, catalogs, job.options);
  if (blank !== undefined) await presentation.rehearse(blank, view);
  const hasCatalogs = Object.keys(catalogs).length > 0;
  const count: Count = (label, shard) =>
    blamed(job.measure, catalogs, { ...job.options, threads, shard }, listenersOf(label, reporter, hasCatalogs));
  if (shards.length === 0) return presentation.present(await count(job.name), view);

  // Another version may divide the pairs in another way.
  const digest = await digestOf([VERSION, job.name, catalogs, job.options, view]);
  for (const file of await unfinished(shards, digest, presentation.overwrite, reporter)) {
    const shard = { index: file.index, count: file.count };
    const result = stamped(await count(labelOf(file, threads), shard), digest, view);
    // Another run of this job may have been quicker.
    if (await faultOfShardFile(file, digest) === undefined) continue;
    file.path = await presentation.write(file.path, (path) => save(result, path));
  }
  if (isWhole) await presentation.present((await mergeFiles(shards.map(({ path }) => path))).result, view);
  else reporter.note("twopoint merge joins the shards, and makes the table and any figure");
}

function labelOf({ index, count }: ShardFile, threads?: number): string {
  return `shard ${index} of ${count}${threads ? ` on ${threads} thread${threads > 1 ? "s" : ""}` : ""}`;
}

async function unfinished(
  shards: ShardFile[],
  digest: string,
  overwrite: boolean,
  reporter: Reporter,
): Promise<ShardFile[]> {
  const left: ShardFile[] = [];
  for (const shard of shards) {
    const fault = await faultOfShardFile(shard, digest), { path, index, count } = shard;
    if (fault === undefined) reporter.note(`shard ${index} of ${count} is skipped, since ${path} has it`);
    else if (overwrite || statOf(path) === undefined) left.push(shard);
    else throw new UsageError(`${path} exists, and ${fault}. Choose another --output, or give --overwrite`);
  }
  return left;
}

/**
 * Warnings about the catalogs come before the count, and are worth stopping it for. Later ones are about bins that a
 * projection may merge, so they are left to the result that is shown.
 */
function listenersOf(label: string, reporter: Reporter, hasCatalogs: boolean): Options {
  if (!hasCatalogs) return { onWarning: () => {} };
  const showProgress = reporter.progress(label);
  let hasCounted = false;
  return {
    onProgress(fraction: number): void {
      hasCounted = true;
      showProgress(fraction);
    },
    onWarning: (message: string) => hasCounted || reporter.warn(message),
  };
}
