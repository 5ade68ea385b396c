/** The settings that counters and `correlate` share. */
import { EDGES, EDGES_OR_COUNT, PATCHES } from "../settings/file_values.ts";
import type { Group, Setting, ValueType } from "../settings/setting.ts";
import type { Options, Settings } from "../settings/settings.ts";
import { choice, isNumber, NUMBER, numberOf, numbersOf, SWITCH, WHOLE } from "../settings/value_types.ts";
import { UsageError } from "../usage_error.ts";

const ONE_OR_THREE: ValueType = {
  placeholder: "L|LX,LY,LZ",
  parse: (given, name) => isNumber(given) ? numberOf(given, name) : numbersOf(given, name),
};

export const BOX_SETTINGS: Setting[] = [
  { key: "boxsize", type: ONE_OR_THREE, help: "the period of a box" },
  { key: "wrap", type: SWITCH, help: "fold in a catalog that is wider than the box" },
];

export const RESAMPLING_SETTINGS: Setting[] = [
  { key: "resample", type: choice("jackknife", "bootstrap"), help: "give errors and a covariance" },
  { key: "patches", type: PATCHES, help: "a number of patches, or a result or catalog with their centres" },
  { key: "crossPatchWeight", type: choice("match", "geom", "simple"), help: "the weight of pairs across patches" },
  { key: "samples", type: WHOLE, help: "the number of bootstrap samples (500)" },
  { key: "seed", type: WHOLE, help: "the seed of patches and samples (0)" },
];

export const BIN_SETTINGS: Setting[] = [
  { key: "bins", type: EDGES, help: "log:MIN:MAX:N, lin:MIN:MAX:N, edges such as 1,2,4, or a file of bins" },
  { key: "pimax", type: NUMBER, help: "the end of the bins of pi, which are about 1 wide" },
  { key: "piBins", type: EDGES_OR_COUNT, help: "their number, or their edges" },
  { key: "nmu", type: WHOLE, help: "the number of bins of mu" },
  { key: "muMax", type: NUMBER, help: "their end (1)" },
  { key: "muBins", type: EDGES, help: "their edges, in place of both" },
  ...BOX_SETTINGS,
  {
    key: "los",
    type: choice("z", "x", "y", "midpoint", "firstpoint", "endpoint", "radial"),
    help: "the line of sight (z in a box, midpoint on the sky)",
  },
  { key: "outputAvg", type: SWITCH, help: "measure each bin's mean separation, as ravg of the counts" },
  { key: "selfPairs", type: SWITCH, help: "pair each point with itself too, as Corrfunc does" },
];

export const FIBRE_SETTINGS: Setting[] = [
  { key: "minTheta", type: NUMBER, help: "drop the pairs that are less than this many degrees apart" },
  { key: "bitNumerator", type: NUMBER, help: "the numerator of pairwise weights (the number of bits)" },
  { key: "bitOffset", type: NUMBER, help: "what is added to their denominator (0)" },
];

export const DISTANCES: Group = {
  title: "Distances from redshifts",
  settings: [
    { key: "cosmology.omegaM", flag: "omega-m", type: NUMBER, help: "the density of matter" },
    { key: "cosmology.omegaLambda", flag: "omega-lambda", type: NUMBER, help: "that of dark energy (1 - omega-m)" },
    { key: "cosmology.w", flag: "w0", type: NUMBER, help: "its equation of state (-1)" },
    { key: "cosmology.h", flag: "h", type: NUMBER, help: "H0 / 100, for distances in Mpc" },
    { key: "cosmology.preset", flag: "cosmology", type: WHOLE, help: "Corrfunc's 1 or 2, in place of these four" },
    { key: "units", type: choice("Mpc/h", "Mpc"), help: "the unit of distances and bins (Mpc/h)" },
  ],
};

export function distanceOptions(settings: Settings): Options {
  const options = settings.of(DISTANCES), { preset, ...parameters } = (options.cosmology ?? {}) as Options;
  if (preset === undefined) return options;
  if (Object.keys(parameters).length === 0) return { ...options, cosmology: preset };
  throw new UsageError(
    `cosmology ${preset} is given together with ${Object.keys(parameters).join(" and ")}. ` +
      "Keep one; KEY=null takes back a config's setting",
  );
}
