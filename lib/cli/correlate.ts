/** `twopoint correlate`. */
import type { Result } from "../core/mod.ts";
import { correlate, type CorrelateOptions, type Correlation } from "../estimators/mod.ts";
import { castArguments, catalogGroup, CatalogShelf, READING } from "./job/catalogs.ts";
import { BIN_SETTINGS, distanceOptions, DISTANCES, FIBRE_SETTINGS, RESAMPLING_SETTINGS } from "./job/counting.ts";
import { OUTPUT } from "./job/presentation.ts";
import { runJob } from "./job/run_job.ts";
import { SHARING } from "./job/sharing.ts";
import { VIEW } from "./job/view.ts";
import { Reporter } from "./reporter.ts";
import { RESULT, twoColumns } from "./settings/file_values.ts";
import { flagOf, type Group, type Syntax } from "./settings/setting.ts";
import { type Options, readSettings, type Settings } from "./settings/settings.ts";
import { choice, SWITCH } from "./settings/value_types.ts";
import type { Terminal } from "./terminal.ts";
import { UsageError } from "./usage_error.ts";

const ROLES = {
  data: "the galaxies, in place of DATA",
  randoms: "their randoms, in place of RANDOMS; a periodic box needs none",
  shifted: "the randoms as reconstruction has moved them",
  data2: "the second galaxies of a cross-correlation",
  randoms2: "their randoms",
  shifted2: "their shifted randoms",
};

const CATALOGS = catalogGroup(ROLES);

const MEASUREMENT: Group = {
  title: "Measurement",
  settings: [
    { key: "mode", type: choice("s", "smu", "rppi", "theta"), help: "what the bins hold" },
    ...BIN_SETTINGS,
    {
      key: "estimator",
      type: choice("landy-szalay", "natural", "hamilton", "davis-peebles"),
      help: "by default, the first",
    },
    ...RESAMPLING_SETTINGS,
    ...FIBRE_SETTINGS,
    ...["DD", "DR", "RD"].map((term) => ({
      key: `angularWeights.${term}`,
      type: twoColumns("theta", "weights"),
      help: term === "DD" ? "upweights, as two columns: degrees and factor; also .DR and .RD" : undefined,
    })),
  ],
};

const TERMS = ["RR", "DD", "DR", "RD", "DS", "SD", "SS"];

const SAVINGS: Group = {
  title: "Counting less",
  settings: [
    { key: "splitRandoms", type: SWITCH, help: "count RR only within each file of the randoms" },
    ...TERMS.map((term) => ({
      key: `counts.${term}`,
      type: RESULT,
      help: term === "RR" ? "take RR from a result of correlate or count; likewise .DD, .DR and so on" : undefined,
    })),
    { key: "counts.all", flag: "counts", type: RESULT, help: "take every term from a result, and read no catalog" },
  ],
};

const SYNTAX: Syntax = {
  usage: "correlate DATA [RANDOMS]",
  about: "Measures a correlation function, and prints it as a table. It needs --mode and --bins.",
  groups: [MEASUREMENT, DISTANCES, VIEW, OUTPUT, CATALOGS, READING, SAVINGS, SHARING],
  examples: [
    "correlate DATA.fits RAND.fits --mode rppi --bins log:0.1:25:14 --pimax 40 --omega-m 0.25 \\\n" +
    "    --resample jackknife --patches 50 -o wp.fits --plot wp.svg",
    "correlate --counts wp.fits --wp-pimax 20",
  ],
};

export async function run(args: string[], terminal: Terminal): Promise<void> {
  const settings = await readSettings(args, SYNTAX, terminal);
  if (settings === undefined) return;
  castArguments(settings, settings.positionals, ["data", "randoms"]);
  const reporter = new Reporter(terminal, settings.get("quiet")),
    shelf = new CatalogShelf(settings, CATALOGS, reporter);
  const earlier = earlierOptions(settings), hasData = shelf.filesOf("data").length > 0;
  if (hasData) settings.require(MEASUREMENT, ["mode", "bins"]);
  else checkWithoutData(settings, earlier);
  if (hasData && settings.get("figure.type") === "correlation" && settings.get("resample") === undefined) {
    throw new UsageError("figure.type=correlation needs --resample, for a covariance");
  }
  await runJob(
    {
      name: "correlate",
      view: settings.of(VIEW),
      readCatalogs: () => readCast(shelf, settings.get("splitRandoms") ?? false),
      options: { ...earlier, ...settings.of(MEASUREMENT), ...distanceOptions(settings) },
      measure: (options) => correlate(options as unknown as CorrelateOptions),
    },
    settings,
    reporter,
  );
}

function checkWithoutData(settings: Settings, { counts }: Options): void {
  if (counts === undefined) throw new UsageError("the file of the data is missing. --help has an example.");
  const stray = READING.settings.find(({ key }) => settings.values.has(key));
  if (stray === undefined) return;
  throw new UsageError(`--${flagOf(stray)} is for reading a catalog, and cannot change counts that were made earlier`);
}

async function readCast(shelf: CatalogShelf, isSplit: boolean): Promise<Options> {
  const cast: Options = {};
  for (const role of Object.keys(ROLES)) {
    const files = shelf.filesOf(role), parts = [];
    if (files.length === 0) continue;
    const hasParts = isSplit && !role.startsWith("data");
    for (const part of hasParts ? files.map((file) => [file]) : [files]) parts.push(await shelf.catalogOf(role, part));
    cast[role] = hasParts ? parts : parts[0];
  }
  return cast;
}

/** The terms that were counted before. All the terms of a result come with its estimator. */
function earlierOptions(settings: Settings): Options {
  const { all, ...terms } = (settings.of(SAVINGS).counts ?? {}) as Record<string, Result & Partial<Correlation>>;
  const picked = Object.entries(terms).map(([term, result]) => [term, termOf(result, term)]);
  if (all === undefined) return picked.length === 0 ? {} : { counts: Object.fromEntries(picked) };
  if (all.counts === undefined) {
    throw new UsageError(`--counts needs a result of correlate, but got one of ${all.kind}`);
  }
  return { counts: { ...all.counts, ...Object.fromEntries(picked) }, estimator: all.options.estimator };
}

function termOf(result: Result & Partial<Correlation>, term: string): Result {
  const counts = result.counts === undefined ? result : result.counts[term as "RR"];
  if (counts !== undefined) return counts;
  throw new UsageError(`counts.${term}: that result has only ${Object.keys(result.counts!).join(", ")}`);
}
