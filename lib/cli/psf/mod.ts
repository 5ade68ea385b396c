/** `twopoint psf`, which runs the configs of Piff. */
import { freePathLike } from "../check_outputs.ts";
import { warnOfRepeatedWork } from "../job/scheduler.ts";
import { Reporter } from "../reporter.ts";
import type { Terminal } from "../terminal.ts";
import { fit } from "./fit.ts";
import { HELP } from "./help.ts";
import { type Job, jobOf } from "./job.ts";
import { checkOutputsAndFolders, makeFolderOf } from "./output_folders.ts";
import { productsOf } from "./products.ts";
import { type Config, readConfig } from "./read_config.ts";

export async function run(args: string[], terminal: Terminal): Promise<void> {
  if (args.includes("--help") || args.includes("-h")) return terminal.print(HELP);
  const config = await readConfig(args), reporter = new Reporter(terminal, config.isQuiet);
  const job = await jobOf(config.fields, reporter.warn);
  prepareOutputs(job, config, reporter);
  warnOfRepeatedWork(terminal.env, "Start one process for each exposure", reporter.warn);
  for (const product of await productsOf(await fit(job, reporter), job.outputs, reporter)) {
    const path = config.overwrite ? product.path : freePathLike(product.path);
    if (path !== product.path) reporter.warn(`${product.path} was taken during the fit, so this goes to ${path}`);
    await makeFolderOf(path);
    await product.write(path);
    reporter.note(`wrote ${path}`);
  }
}

function prepareOutputs({ outputs, inputs }: Job, { path, overwrite }: Config, reporter: Reporter): void {
  const files = [outputs.psf ?? [], outputs.statistics].flat();
  const named = files.map(({ path, key }) => ({ path, setting: `${key}.file_name`, overwrite }));
  checkOutputsAndFolders(named, [path, ...inputs]);
  for (const file of files.filter(({ path, askedPath }) => path !== askedPath)) {
    const reason = file === outputs.psf ? "the model is JSON for twopoint's loadPsf" : "figures are SVG";
    reporter.warn(`${reason}, so ${file.askedPath} is written as ${file.path}`);
  }
}
