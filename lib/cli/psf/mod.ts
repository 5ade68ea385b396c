/** `twopoint psf`, which runs the configs of Piff. */
import { dirname } from "node:path";
import { fitPsf, type Psf, readStars, selectStars, starSummary } from "../../psf/mod.ts";
import { checkOutputs, freePathLike } from "../check_outputs.ts";
import { withoutSignalHandlers } from "../interrupt.ts";
import { warnOfRepeatedWork } from "../job/scheduler.ts";
import { Reporter } from "../reporter.ts";
import type { Terminal } from "../terminal.ts";
import { blamingTheCall } from "../usage_error.ts";
import { HELP } from "./help.ts";
import { type Job, jobOf } from "./job.ts";
import { productsOf } from "./products.ts";
import { type Config, readConfig } from "./read_config.ts";

export async function run(args: string[], terminal: Terminal): Promise<void> {
  if (args.includes("--help") || args.includes("-h")) return terminal.print(HELP);
  const config = await readConfig(args), reporter = new Reporter(terminal, config.isQuiet);
  const job = await jobOf(config.fields, reporter.warn);
  await prepareOutputs(job, config, reporter);
  warnOfRepeatedWork(terminal.env, "Start one process for each exposure", reporter.warn);
  for (const product of await productsOf(await fit(job, reporter), job.outputs, reporter)) {
    const path = config.overwrite ? product.path : freePathLike(product.path);
    if (path !== product.path) reporter.warn(`${product.path} was taken during the fit, so this goes to ${path}`);
    await product.write(path);
    reporter.note(`wrote ${path}`);
  }
}

/** Folders are made as needed, as in Piff. */
async function prepareOutputs(
  { outputs, inputs }: Job,
  { path, overwrite }: Config,
  reporter: Reporter,
): Promise<void> {
  const files = [outputs.psf ?? [], outputs.statistics].flat();
  for (const { path, key } of files) {
    await blamingTheCall(() => Deno.mkdir(dirname(path), { recursive: true }), `${key}.file_name ${path}: `);
  }
  checkOutputs(files.map(({ path, key }) => ({ path, setting: `${key}.file_name`, overwrite })), [path, ...inputs]);
  for (const file of files.filter(({ path, askedPath }) => path !== askedPath)) {
    const reason = file === outputs.psf ? "the model is JSON for twopoint's loadPsf" : "figures are SVG";
    reporter.warn(`${reason}, so ${file.askedPath} is written as ${file.path}`);
  }
}

async function fit(job: Job, reporter: Reporter): Promise<Psf> {
  const onWarning = reporter.warn, field = await readStars(job.input, { onWarning });
  reporter.note(
    `read ${field.stars.length} stars from ${field.chips.length} chip${field.chips.length === 1 ? "" : "s"}`,
  );
  const psf = withoutSignalHandlers(() => fitPsf(selectStars(field, job.select), job.psf, { onWarning }));
  reporter.note(
    `fitted in ${psf.iterations} rounds: chi-square ${psf.chisq.toFixed(1)} for ${psf.dof} degrees of freedom`,
  );
  reporter.note(summaryOf(psf));
  return psf;
}

function summaryOf(psf: Psf): string {
  const { total, used, reserved, flagged } = starSummary(psf);
  const reasons = Object.entries(flagged).map(([reason, count]) => `${count} ${reason}`).join(", ");
  return `${total} stars: ${used} used, ${reserved} reserved, ${total - used - reserved} flagged${
    reasons && ` (${reasons})`
  }`;
}
