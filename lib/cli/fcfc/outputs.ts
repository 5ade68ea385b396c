/** What a config asks for, and the files that it goes to. */
import { compile, FCFC_VALUES, type Formula, quote } from "../../core/mod.ts";
import { messageOf } from "../usage_error.ts";
import type { Bins } from "./bins.ts";
import type { Key } from "./keys.ts";
import { BOOLEAN, matching, PATH, type Settings, TEXT, whole } from "./settings.ts";

export interface Outputs {
  pairs: PairFile[];
  estimators: Estimator[];
  /** The orders of the multipoles, ascending, if there are to be any. */
  ells?: number[];
  /** The key that names each estimator's `projectionPath`. */
  projectionKey?: "MULTIPOLE_FILE" | "PROJECTED_FILE";
  asMatrix: boolean;
  /** Whether the config left the format to FCFC's default, which is binary. */
  isFormatUnset: boolean;
}

export interface PairFile {
  pair: string;
  path: string;
}

interface Estimator {
  source: string;
  /** Whether it has `@@`. */
  usesUniform: boolean;
  path: string;
  /** For its multipoles or its wp. */
  projectionPath?: string;
}

/** FCFC stops at 6. */
const MAX_ELL = 100;

export function outputsOf(settings: Settings, { mode }: Bins, isBox: boolean): Outputs {
  const given = settings.list("PAIR_COUNT", matching("two labels, such as DR", /^[A-Z]{2}$/));
  const pairs = settings.distinct("PAIR_COUNT", given) ?? settings.missing("PAIR_COUNT");
  const pairPaths = pathsOf(settings, "PAIR_COUNT_FILE", "PAIR_COUNT", pairs),
    sources = settings.list("CF_ESTIMATOR", TEXT) ?? [];
  const pathsFor = (key?: Key): string[] =>
    key && sources.length > 0 ? pathsOf(settings, key, "CF_ESTIMATOR", sources) : [];
  const projection = sources.length > 0 ? projectionOf(settings, mode) : {};
  const paths = pathsFor("CF_OUTPUT_FILE"), projectionPaths = pathsFor(projection.projectionKey);
  return {
    pairs: pairs.map((pair, i) => ({ pair, path: pairPaths[i] })),
    estimators: sources.map((source, i) => ({
      source,
      usesUniform: checkEstimator(settings, source, isBox ? [...pairs, "@@"] : pairs).has("@@"),
      path: paths[i],
      projectionPath: projectionPaths[i],
    })),
    ...projection,
    ...styleOf(settings, mode),
  };
}

function pathsOf(settings: Settings, key: Key, owner: Key, items: string[]): string[] {
  return settings.sized(key, PATH, items.length, `one for each ${owner}`) ?? settings.missing(key, `${owner} needs it`);
}

function projectionOf(settings: Settings, mode: Bins["mode"]): Pick<Outputs, "ells" | "projectionKey"> {
  if (mode === "rppi") return settings.one("PROJECTED_CF", BOOLEAN) ? { projectionKey: "PROJECTED_FILE" } : {};
  const ells = mode === "smu" ? settings.list("MULTIPOLE", whole(0, MAX_ELL)) : undefined;
  if (ells?.some((ell) => ell % 2 === 1)) {
    settings.warn("An odd MULTIPOLE is integrated over |mu| as in FCFC, and so measures no asymmetry");
  }
  return ells ? { ells: [...new Set(ells)].sort((a, b) => a - b), projectionKey: "MULTIPOLE_FILE" } : {};
}

function styleOf(settings: Settings, mode: Bins["mode"]): Pick<Outputs, "asMatrix" | "isFormatUnset"> {
  const format = settings.one("OUTPUT_FORMAT", whole(0, 1));
  if (format === 0) {
    settings.refuse("OUTPUT_FORMAT", "= 0 asks for FCFC's binary count files, which are not supported; set 1 for text");
  }
  return {
    asMatrix: mode !== "s" && settings.one("OUTPUT_STYLE", whole(0, 1)) === 1,
    isFormatUnset: format === undefined,
  };
}

/** Returns the names that it uses. */
function checkEstimator(settings: Settings, source: string, known: string[]): Set<string> {
  const used = new Set<string>();
  const find = (name: string): Formula | undefined =>
    known.includes(name) && used.add(name) ? { type: "number", at: () => 1 } : undefined;
  const missing = (name: string): string =>
    name === "@@" ? "@@ needs a periodic box, with BOX_SIZE" : `PAIR_COUNT has no ${quote(name)}`;
  try {
    if (compile(source, { find, missing }, FCFC_VALUES).type === "number") return used;
  } catch (error) {
    settings.refuse("CF_ESTIMATOR", messageOf(error).replace(/^(?!at )/, "is too long: "));
  }
  return settings.refuse("CF_ESTIMATOR", `must give a number, but is ${quote(source)}`);
}
