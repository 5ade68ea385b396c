/** `twopoint tomography`. */
import type { Catalog } from "../core/mod.ts";
import { SHEAR_METHODS, tomography } from "../fields/mod.ts";
import type { ReadCatalogOptions } from "../io/mod.ts";
import { eachOnce, readAloud, READING, withField } from "./job/catalogs.ts";
import { BOX_SETTINGS, distanceOptions, DISTANCES } from "./job/counting.ts";
import { fieldOptions, FIELDS } from "./job/fields.ts";
import { OUTPUT, PRODUCT_FILE } from "./job/presentation.ts";
import { REDSHIFT_BINS, type RedshiftBin, redshiftBinsOf } from "./job/redshift_bins.ts";
import { runJob } from "./job/run_job.ts";
import { SHARING } from "./job/sharing.ts";
import { Reporter } from "./reporter.ts";
import type { Group, Syntax } from "./settings/setting.ts";
import { type Options, readSettings, type Settings } from "./settings/settings.ts";
import { choice } from "./settings/value_types.ts";
import type { Terminal } from "./terminal.ts";
import { UsageError } from "./usage_error.ts";

const BOX: Group = { title: "A periodic box", settings: BOX_SETTINGS };

const PRODUCT: Group = {
  title: "The Euclid product",
  settings: [
    { key: "shearMethod", type: choice(...SHEAR_METHODS), help: "recorded as SHE_SOFT (OTHER)" },
    PRODUCT_FILE,
  ],
};

const SYNTAX: Syntax = {
  usage: "tomography CATALOG...",
  about: "Measures xi+ and xi- of all pairs of redshift bins. Saved as .fits, they are Euclid's shear product.",
  groups: [REDSHIFT_BINS, FIELDS, OUTPUT, PRODUCT, READING, BOX, DISTANCES, SHARING],
  examples: [
    "tomography SHEAR.fits --g1 E1 --g2 E2 --bin-column Z --z-edges 0.2,0.6,1.2 \\\n" +
    "    --min-sep 2 --max-sep 60 --nbins 8 --sep-units arcmin -o shear.fits --plot shear.svg",
  ],
};

export async function run(args: string[], terminal: Terminal): Promise<void> {
  const settings = await readSettings(args, SYNTAX, terminal);
  if (settings === undefined) return;
  const reporter = new Reporter(terminal, settings.get("quiet")), reading = withField(settings.of(READING), "G");
  const options = { ...fieldOptions(settings), ...settings.of(BOX), ...distanceOptions(settings) };
  const bins = await redshiftBinsOf(filesOf(settings), settings.of(REDSHIFT_BINS), reading, reporter);
  const method = settings.get("shearMethod") ?? "OTHER";
  const sources = bins.map(({ files, select = "" }) => ({ fileName: files.join(", "), method, selection: select }));
  await runJob(
    {
      name: "tomography",
      view: {},
      readCatalogs: () => readRedshiftBins(bins, reading, reporter),
      options: { ...options, sources },
      measure: ({ catalogs, ...rest }) => tomography(catalogs as Catalog[], rest),
    },
    settings,
    reporter,
  );
}

/** Arguments take the place of a config's files. */
function filesOf({ positionals, values, typedKeys, inputs }: Settings): string[] {
  if (positionals.length > 0 && typedKeys.has("catalogs") && values.has("catalogs")) {
    throw new UsageError(`both the argument ${positionals[0]} and --catalog name catalogs. Name them all in one way`);
  }
  const files = positionals.length > 0 ? positionals : values.get("catalogs") as string[] | undefined;
  if (!files?.length) throw new UsageError("the catalogs are missing. --help has an example.");
  inputs.push(...positionals);
  return eachOnce("the list of catalogs", files);
}

async function readRedshiftBins(
  bins: RedshiftBin[],
  reading: ReadCatalogOptions,
  reporter: Reporter,
): Promise<Options> {
  const catalogs = [];
  for (const [index, { files, select }] of bins.entries()) {
    catalogs.push(await readAloud(`redshift bin ${index + 1}`, files, { ...reading, select }, reporter));
  }
  return { catalogs };
}
