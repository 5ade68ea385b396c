/** A config, checked as far as it can be without its catalogs. */
import { correlateLabelled, type LabelledOptions } from "../../estimators/mod.ts";
import { messageOf, UsageError } from "../usage_error.ts";
import { type Bins, binsOf } from "./bins.ts";
import { type CatalogFile, catalogFilesOf } from "./catalogs.ts";
import { type Geometry, geometryOf } from "./geometry.ts";
import { type Outputs, outputsOf } from "./outputs.ts";
import { BOOLEAN, type Settings, whole } from "./settings.ts";

export interface Job extends Outputs {
  catalogs: CatalogFile[];
  geometry: Geometry;
  bins: Bins;
  overwrite: number;
  verbose: boolean;
}

/** The keys behind the options that the library's errors name. */
const KEYS_OF_OPTIONS: [RegExp, string][] = [
  [/^bins/, "SEP_BIN_MAX or SEP_BIN_FILE"],
  [/^piBins/, "PI_BIN_MAX or PI_BIN_FILE"],
  [/boxsize/, "BOX_SIZE"],
  [/(cosmology\.)?omegaM/g, "OMEGA_M"],
  [/(cosmology\.)?omegaLambda/g, "OMEGA_LAMBDA"],
  [/(cosmology\.|\b)w\b/, "DE_EOS_W"],
];

export async function jobOf(settings: Settings): Promise<Job> {
  const catalogs = await catalogFilesOf(settings), geometry = await geometryOf(settings, catalogs.length);
  const bins = await binsOf(settings);
  const job = {
    catalogs,
    geometry,
    bins,
    ...outputsOf(settings, bins, geometry.boxsize !== undefined),
    overwrite: settings.one("OVERWRITE", whole(-Infinity)) ?? 0,
    verbose: settings.one("VERBOSE", BOOLEAN) ?? true,
  };
  // With nothing to count, the library only checks its options.
  await correlateLabelled({}, { ...optionsOf(job), estimator: "0" }).catch((error) => {
    throw new UsageError(KEYS_OF_OPTIONS.reduce((text, [option, key]) => text.replace(option, key), messageOf(error)));
  });
  settings.warnOfIdleKeys();
  return job;
}

/** The bins and the geometry in the library's terms. */
export function optionsOf(
  { bins: { mode, edges, lineEdges }, geometry: { boxsize, cosmology } }: Job,
): Omit<LabelledOptions, "estimator"> {
  return {
    mode,
    bins: edges,
    ...lineEdges && { [mode === "smu" ? "muBins" : "piBins"]: lineEdges },
    ...boxsize ? { boxsize, wrap: true } : { los: "midpoint", cosmology },
    autoNorm: "fcfc",
  };
}
