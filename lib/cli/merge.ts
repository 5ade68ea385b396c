/** `twopoint merge`. */
import { OUTPUT, Presentation, PRODUCT_FILE } from "./job/presentation.ts";
import { mergeFiles } from "./job/shard_files.ts";
import { VIEW, type View } from "./job/view.ts";
import { Reporter } from "./reporter.ts";
import type { Syntax } from "./settings/setting.ts";
import { readSettings } from "./settings/settings.ts";
import type { Terminal } from "./terminal.ts";
import { UsageError } from "./usage_error.ts";

const SYNTAX: Syntax = {
  usage: "merge SHARD...",
  about: "Joins all the shards of a job, and gives what the job gives without --shard.",
  groups: [{ ...OUTPUT, settings: [...OUTPUT.settings, PRODUCT_FILE] }, {
    ...VIEW,
    notes: ["Any of these puts aside all that the job had."],
  }],
  examples: ["merge wp.shard-*.fits -o wp.fits --plot wp.svg"],
};

export async function run(args: string[], terminal: Terminal): Promise<void> {
  const settings = await readSettings(args, SYNTAX, terminal);
  if (settings === undefined) return;
  const files = settings.positionals, ownView: View = settings.of(VIEW);
  if (files.length === 0) throw new UsageError("the files of the shards are missing. --help has an example.");
  settings.inputs.push(...files);
  const presentation = new Presentation(settings, new Reporter(terminal, settings.get("quiet")));
  presentation.checkFiles();
  const { result, view } = await mergeFiles(files), chosen = Object.keys(ownView).length > 0 ? ownView : view;
  await presentation.rehearse(result, chosen);
  await presentation.present(result, chosen);
}
