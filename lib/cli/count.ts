/** `twopoint count`. */
import type { Result } from "../core/mod.ts";
import { DD, DDrppi, DDrppi_mocks, DDsmu, DDsmu_mocks, DDtheta_mocks, vpf, vpf_mocks, wp, xi } from "../counts/mod.ts";
import { FIELD_FUNCTIONS } from "../fields/mod.ts";
import { castArguments, catalogGroup, CatalogShelf, READING } from "./job/catalogs.ts";
import { BIN_SETTINGS, distanceOptions, DISTANCES, FIBRE_SETTINGS } from "./job/counting.ts";
import { fieldOptions, FIELDS } from "./job/fields.ts";
import { OUTPUT } from "./job/presentation.ts";
import { runJob } from "./job/run_job.ts";
import { SHARING } from "./job/sharing.ts";
import { Reporter } from "./reporter.ts";
import { twoColumns } from "./settings/file_values.ts";
import type { Group, Syntax } from "./settings/setting.ts";
import { type Options, readSettings } from "./settings/settings.ts";
import { choice, NUMBER, WHOLE } from "./settings/value_types.ts";
import type { Terminal } from "./terminal.ts";
import { UsageError } from "./usage_error.ts";

type Counter = (...args: unknown[]) => Promise<Result>;

const OF_POINTS = { DD, DDrppi, DDsmu, xi, wp, DDrppi_mocks, DDsmu_mocks, DDtheta_mocks, vpf, vpf_mocks };
const COUNTERS = { ...OF_POINTS, ...FIELD_FUNCTIONS };
const COUNTER = choice(...Object.keys(COUNTERS));
const WITHOUT_SECOND = ["xi", "wp", "vpf", "vpf_mocks"];

const ROLES = {
  data: "the catalog, in place of CATALOG",
  data2: "a second one to pair it with, in place of SECOND",
  centers: "vpf and vpf_mocks: the centres of the spheres, as x, y and z",
  randoms: "NN, NK, NG, NV: random points for the first catalog; vpf_mocks: those among which centres are drawn",
  randoms2: "NN: those for the second",
};

const CATALOGS = catalogGroup(ROLES);

const COUNTING: Group = {
  title: "Counting",
  settings: [
    { key: "counter", type: COUNTER },
    ...BIN_SETTINGS,
    ...FIBRE_SETTINGS,
    { key: "angularWeights", type: twoColumns("theta", "weights"), help: "upweights: degrees and factor" },
    { key: "rmax", type: NUMBER, help: "vpf and vpf_mocks: the largest of --nbins radii" },
    { key: "maxN", type: WHOLE, help: "the largest N of P(N)" },
    { key: "spheres", type: WHOLE, help: "the number of centres to draw, with --seed" },
    { key: "estimator", type: choice("landy-szalay", "natural"), help: "NN: by default, the first" },
  ],
};

const SYNTAX: Syntax = {
  usage: "count COUNTER CATALOG [SECOND]",
  about:
    `Counts pairs, or points in spheres, and prints a table. In a config, COUNTER is the key counter. It is one of\n${
      Object.keys(OF_POINTS).join(", ")
    },\nor a correlation of fields: ${Object.keys(FIELD_FUNCTIONS).join(", ")}.`,
  groups: [COUNTING, FIELDS, DISTANCES, OUTPUT, CATALOGS, READING, SHARING],
  examples: [
    "count wp box.fits --bins log:0.1:25:14 --pimax 40 --boxsize 200 -o counts.fits",
    "count DDtheta_mocks DATA.fits RAND.fits --bins log:0.01:1:10",
  ],
};

export async function run(args: string[], terminal: Terminal): Promise<void> {
  const settings = await readSettings(args, SYNTAX, terminal);
  if (settings === undefined) return;
  const { counter, ...options } = settings.of(COUNTING), [name, files] = counterAmong(settings.positionals, counter);
  castArguments(settings, files, ["data", "data2"]);
  const reporter = new Reporter(terminal, settings.get("quiet")),
    shelf = new CatalogShelf(settings, CATALOGS, reporter);
  if (shelf.filesOf("data").length === 0) throw new UsageError("the catalog is missing. --help has an example.");
  if (shelf.filesOf("data2").length > 0 && WITHOUT_SECOND.includes(name)) {
    throw new UsageError(`${name} takes one catalog${name === "vpf_mocks" ? "; name the randoms with --randoms" : ""}`);
  }
  const required = name in FIELD_FUNCTIONS ? [] : name.startsWith("vpf") ? ["rmax", "nbins", "maxN"] : ["bins"];
  const known = [...COUNTING.settings, ...FIELDS.settings];
  settings.require(
    { ...COUNTING, settings: required.flatMap((key) => known.filter((one) => one.key === key)) },
    required,
  );
  const count = COUNTERS[name as keyof typeof COUNTERS] as Counter;
  await runJob(
    {
      name,
      view: {},
      readCatalogs: () => readRoles(shelf, name in FIELD_FUNCTIONS ? name : ""),
      options: { ...options, ...fieldOptions(settings), ...distanceOptions(settings) },
      measure: ({ data, data2, ...rest }) => data2 === undefined ? count(data, rest) : count(data, data2, rest),
    },
    settings,
    reporter,
  );
}

/** The counter's name, and the arguments after it. Where a setting names it, the arguments need not. */
function counterAmong(args: string[], setting: unknown): [name: string, files: string[]] {
  const [first, ...rest] = args;
  const isCounter = Object.keys(COUNTERS).some((name) => name.toLowerCase() === first?.toLowerCase());
  if (setting !== undefined && !isCounter) return [setting as string, args];
  return [COUNTER.parse(first ?? "", "the first argument, COUNTER,", []) as string, rest];
}

/** `letters` are those of the fields of the first and the second side, if there are any. */
async function readRoles(shelf: CatalogShelf, letters: string): Promise<Options> {
  const catalogs: Options = {}, isAlone = shelf.filesOf("data2").length === 0;
  const lettersOf: Record<string, string> = { data: isAlone ? letters : letters[0], data2: letters[1] };
  for (const role of Object.keys(ROLES)) {
    if (shelf.filesOf(role).length > 0) catalogs[role] = await shelf.catalogOf(role, undefined, lettersOf[role]);
  }
  return catalogs;
}
