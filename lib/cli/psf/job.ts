/** A config's fields, checked as far as they can be without the data. */
import { quote } from "../../core/mod.ts";
import { checkPsfConfig, type InputConfig, inputFiles, type PsfConfig, type SelectConfig } from "../../psf/mod.ts";
import { SELECT_KEYS } from "../../psf/mod.ts";
import type { Mapping } from "../config/config_tree.ts";
import { blamingTheCall, suggestion, UsageError } from "../usage_error.ts";
import { type Outputs, outputsOf } from "./outputs.ts";
import { sectionOf, typed } from "./section.ts";

export interface Job {
  input: InputConfig;
  select: SelectConfig;
  psf: PsfConfig;
  outputs: Outputs;
  /** The files that `input` names. */
  inputs: string[];
}

export async function jobOf(fields: Mapping, warn: (message: string) => void): Promise<Job> {
  const input = sectionOf(fields.input, "input"), select = sectionOf(fields.select ?? {}, "select");
  // Older configs have these in `input`, which Piff still accepts.
  for (const key of SELECT_KEYS.filter((key) => key in input)) {
    if (key in select) throw new UsageError(`${key} is both in input and in select; keep only select.${key}`);
    warn(`input.${key} is taken as select.${key}`);
    select[key] = input[key];
    delete input[key];
  }
  const job = typed({ input, select, psf: sectionOf(fields.psf, "psf") }) as Pick<Job, "input" | "select" | "psf">;
  await blamingTheCall(() => checkPsfConfig(job));
  const outputs = await outputsOf(fields.output);
  checkModelProperties(outputs, job.psf);
  return { ...job, outputs, inputs: inputFiles(job.input) };
}

/** A property on which the model does not depend could only be ignored. */
function checkModelProperties({ statistics }: Outputs, { interp: { keys = [] } }: PsfConfig): void {
  const free = keys.filter((key) => !["x", "y", "u", "v", "chipnum"].includes(key));
  for (const { key, model } of statistics) {
    const stray = Object.keys(model.modelProperties ?? {}).find((name) => !free.includes(name));
    if (stray === undefined) continue;
    const advice = suggestion(stray, free, "It must be one of psf.interp.keys, and not a position.");
    throw new UsageError(`${key}.model_properties cannot set ${quote(stray)}. ${advice}`);
  }
}
