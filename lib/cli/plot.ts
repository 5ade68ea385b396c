/** `twopoint plot`. */
import { basename } from "node:path";
import { checkWhole, type Result } from "../core/mod.ts";
import { holdsResult, load } from "../io/mod.ts";
import type { PlotOptions, Plottable } from "../plot/mod.ts";
import { checkOutputs } from "./check_outputs.ts";
import { checkFigureName, draw, FIGURE } from "./figure.ts";
import { readAloud, READING } from "./job/catalogs.ts";
import { Reporter } from "./reporter.ts";
import type { Group, Syntax } from "./settings/setting.ts";
import { readSettings, type Settings } from "./settings/settings.ts";
import { SWITCH, text } from "./settings/value_types.ts";
import type { Terminal } from "./terminal.ts";
import { blamingTheCall, UsageError } from "./usage_error.ts";

const OUTPUT: Group = {
  title: "Output",
  settings: [
    { key: "output", short: "o", aliases: ["plot"], type: text("FILE.svg"), help: "the figure" },
    { key: "overwrite", type: SWITCH, help: "replace it if it exists" },
  ],
};

const SYNTAX: Syntax = {
  usage: "plot RESULT... -o FILE.svg",
  about: "Draws a saved result, several over each other, or the points of a catalog.",
  groups: [OUTPUT, FIGURE, { ...READING, title: "Reading a catalog" }],
  examples: ["plot wp.fits -o wp_again.svg --title Galaxies", "plot DATA.fits --patches wp.fits -o sky.svg"],
};

export async function run(args: string[], terminal: Terminal): Promise<void> {
  const settings = await readSettings(args, SYNTAX, terminal);
  if (settings === undefined) return;
  const files = settings.positionals, reporter = new Reporter(terminal, settings.get("quiet"));
  if (files.length === 0) throw new UsageError("the file to draw is missing. --help has an example.");
  settings.require(OUTPUT, ["output"]);
  const path = settings.get<string>("output")!, overwrite = settings.get<boolean>("overwrite") ?? false;
  checkFigureName("--output", path);
  checkOutputs([{ path, setting: "--output", endings: [".svg"], overwrite }], [...files, ...settings.inputs]);
  const input = await inputOf(files, settings, reporter), options: PlotOptions = settings.of(FIGURE);
  const labels = files.length > 1 ? labelsOf(files) : undefined;
  const figure = await blamingTheCall(() => draw(input, { labels, ...options, onWarning: reporter.warn }));
  await figure.save(path);
  reporter.note(`wrote ${path}`);
}

async function inputOf(files: string[], settings: Settings, reporter: Reporter): Promise<Plottable> {
  const reading = settings.of(READING), results: Result[] = [];
  if (files.length === 1 && !await holdsResult(files[0])) return readAloud("catalog", files, reading, reporter);
  const [stray] = Object.keys(reading);
  if (stray !== undefined) throw new UsageError(`${stray} is for reading a catalog, but these are results`);
  for (const file of files) {
    results.push(await load(file));
    checkWhole(file, results.at(-1)!);
  }
  return results.length === 1 ? results[0] : results;
}

/** Folders are left out where the names differ without them. */
function labelsOf(files: string[]): string[] {
  const names = files.map((file) => basename(file));
  return new Set(names).size === files.length ? names : files;
}
