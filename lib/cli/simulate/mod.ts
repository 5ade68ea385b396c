/** `twopoint simulate`, which runs the configs of GalSim. */
import { dirname } from "node:path";
import { sum } from "../../core/mod.ts";
import { checkOutputs, freePathLike, placeOf } from "../check_outputs.ts";
import { Reporter } from "../reporter.ts";
import type { Terminal } from "../terminal.ts";
import { blamingTheCall, UsageError } from "../usage_error.ts";
import { type Call, readCall } from "./command_line.ts";
import { Studio } from "./drawing/mod.ts";
import { type FilePlan, planFiles, warnOfUnusedInputs } from "./file_plans.ts";
import { HELP } from "./help.ts";
import { Documents, InputFiles, Job } from "./language/mod.ts";
import { FileMaker, rehearse, type Workshop } from "./make_file.ts";

export async function run(args: string[], terminal: Terminal): Promise<void> {
  if (args.includes("--help") || args.includes("-h")) return terminal.print(HELP);
  const call = await readCall(args), reporter = new Reporter(terminal, call.quiet);
  const documents = new Documents(), files = new InputFiles(), freshSeed = seedOnDemand(reporter);
  const planned = new Set<string>();
  let plans: FilePlan[] = [];
  for (const config of await documents.read(call.path, call.overrides)) {
    plans = plans.concat(await planFiles(new Job(config, files, reporter.warn, freshSeed), call.path, planned));
  }
  if (plans.length === 0) return reporter.note("every file is skipped, so there is nothing to draw");
  const firstOfEach = plans.filter(({ job }, i) => job !== plans[i - 1]?.job);
  for (const plan of firstOfEach) await rehearse(plan);
  await prepareOutputs(plans, [...documents.paths, ...files.paths], call.overwrite);
  const workshop = workshopFor(plans, call, files, reporter);
  for (const plan of plans) await new FileMaker(plan, workshop).start();
  firstOfEach.forEach(warnOfUnusedInputs);
  await workshop.studio.finish();
}

/** A config without a seed gives other pixels each time, as in GalSim. The seed is reported, so a run can be repeated. */
function seedOnDemand(reporter: Reporter): () => number {
  let seed: number | undefined;
  return () => {
    if (seed !== undefined) return seed;
    seed = 1 + crypto.getRandomValues(new Uint32Array(1))[0];
    reporter.note(`the config has no seed. To repeat this run, give image.random_seed=${seed}`);
    return seed;
  };
}

async function prepareOutputs(plans: FilePlan[], inputs: string[], overwrite: boolean): Promise<void> {
  const outputs = plans.flatMap(({ path, targets }) => [
    { path, setting: "output.file_name", overwrite },
    ...targets.flatMap(({ extra, path }) =>
      path === undefined ? [] : { path, setting: `output.${extra}.file_name`, overwrite }
    ),
  ]);
  for (const folder of new Set(outputs.map(({ path }) => dirname(path)))) {
    await blamingTheCall(() => Deno.mkdir(folder, { recursive: true }), "the folder of an output cannot be made: ");
  }
  checkOutputs(outputs, inputs);
}

function workshopFor(plans: FilePlan[], { threads, overwrite }: Call, files: InputFiles, reporter: Reporter): Workshop {
  const total = sum(plans.flatMap(({ objectCounts }) => objectCounts));
  const showProgress = reporter.progress(`drawing ${total} ${total === 1 ? "object" : "objects"}`);
  let done = 0;
  return {
    studio: new Studio(threads, total),
    onObject: () => showProgress(++done / total),
    async write(wanted, write) {
      // Some inputs are known only once their objects have been planned.
      if (overwrite && [...files.paths].map(placeOf).includes(placeOf(wanted))) {
        throw new UsageError(`${wanted} is an input, so it cannot be an output`);
      }
      const path = overwrite ? wanted : freePathLike(wanted);
      if (path !== wanted) reporter.warn(`${wanted} was taken during the drawing, so this goes to ${path}`);
      await write(path);
      reporter.note(`wrote ${path}`);
    },
  };
}
