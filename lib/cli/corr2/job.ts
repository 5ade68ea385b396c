/** All that a config asks for, checked before any catalog is opened. */
import type { ApertureOptions, FieldKind, FieldOptions } from "../../fields/mod.ts";
import type { TrackedValues } from "../config/tracked_values.ts";
import { UsageError } from "../usage_error.ts";
import { type DataFiles, dataFilesOf, randomFilesOf } from "./file_lists.ts";
import { binningOf, type Geometry, geometryOf } from "./geometry.ts";
import { type Patching, patchingOf } from "./patches.ts";
import { type Source, sourcesOf } from "./sources.ts";
import { ofSide, type Side } from "./values.ts";

export interface Output {
  /** What stands before `_file_name`. */
  name: string;
  key: string;
  path: string;
  /** The correlation that it is made from. That of `norm` is the first of three. */
  kind: FieldKind;
}

export interface Job extends Pick<DataFiles, "only"> {
  isOld: boolean;
  outputs: Output[];
  /** For the first side, and for any second. */
  data: Source[][];
  randoms: Source[][];
  geometry: Geometry;
  patching: Patching;
  options: FieldOptions;
  /** The correlations of counts whose statistic is `simple`. */
  simple: Set<FieldKind>;
  /** By a field's letter, the variance that the config states for each side. */
  variances: Record<string, (number | undefined)[]>;
  filter: ApertureOptions["filter"];
  smoothScale?: number;
  /** The files that are read. */
  inputs: string[];
}

const KINDS: Record<string, FieldKind> = {
  ...{ nn: "NN", nk: "NK", kk: "KK", ng: "NG", kg: "KG", gg: "GG", nv: "NV", kv: "KV", vv: "VV" },
  ...{ n2: "NN", ne: "NG", e2: "GG", m2: "GG", nm: "NG", norm: "NG" },
};

export async function jobOf(config: TrackedValues, isOld: boolean, warn: (message: string) => void): Promise<Job> {
  const outputs = outputsOf(config), inputs: string[] = [], files = await dataFilesOf(config, isOld, inputs);
  const lonely = outputs.find(({ kind }) => kind[0] !== kind[1] && files.data.length === 1 && !isOld);
  if (lonely) throw new UsageError(`${lonely.key} needs file_name2, which may be the same file`);
  const simple = simpleKindsOf(config, outputs), hasCounts = outputs.some(({ kind }) => kind === "NN");
  const usesRandoms = outputs.some(({ name, kind }) =>
    kind === "NN" || name === "norm" || (kind[0] === "N" && !simple.has(kind))
  );
  const randoms = usesRandoms ? await randomFilesOf(config, files, hasCounts, inputs) : [];
  const sides = files.data.map((_, side) => side as Side), geometry = geometryOf(config, sides, isOld);
  const patching = patchingOf(config, [...files.data, ...randoms], isOld);
  const fields = sides.map((side) => fieldsOf(outputs, sides.length === 1 ? [0, 1] : [side]));
  const sourcesWith = (paths: string[], side: number, fields: Map<string, string>): Source[] =>
    sourcesOf(config, paths, side as Side, {
      ...geometry,
      isOld,
      fields,
      needsPatchColumn: patching.labels === "column",
    }, warn);
  const threads = config.get<number>("num_threads") ?? 0,
    hasApertures = outputs.some(({ name }) => /^(m2|nm|norm)$/.test(name));
  return {
    ...{ isOld, outputs, geometry, patching, simple, only: files.only },
    data: files.data.map((paths, side) => sourcesWith(paths, side, fields[side])),
    randoms: randoms.map((paths, side) => sourcesWith(paths, side, new Map())),
    options: { ...await binningOf(config, geometry, isOld, warn), ...patching.options, ...threads > 0 && { threads } },
    variances: patching.options.resample ? {} : variancesOf(config, fields),
    filter: hasApertures && config.get("m2_uform") === "Schneider" ? "schneider" : "crittenden",
    smoothScale: outputs.some(({ name }) => name === "ne" || name === "e2") ? smoothScaleOf(config) : undefined,
    inputs: [...inputs, ...files.data.flat(), ...randoms.flat(), ...patching.centersPath ? [patching.centersPath] : []],
  };
}

function outputsOf(config: TrackedValues): Output[] {
  const outputs = Object.entries(KINDS).flatMap(([name, kind]) => {
    const key = `${name}_file_name`, path = config.get<string>(key);
    return path === undefined ? [] : [{ name, key, path, kind }];
  });
  if (outputs.length === 0) throw new UsageError("the config names no output, such as gg_file_name or nn_file_name");
  return outputs;
}

function simpleKindsOf(config: TrackedValues, outputs: Output[]): Set<FieldKind> {
  const hasRandoms = config.has("rand_file_name") || config.has("rand_file_list"), simple = new Set<FieldKind>();
  for (const { name, key, kind } of outputs.filter(({ kind }) => kind[0] === "N")) {
    if (!hasRandoms && (name === "norm" || name === "n2")) throw new UsageError(`${key} needs rand_file_name`);
    for (const counted of name === "norm" ? [kind, "NN" as const] : [kind]) {
      const setting = `${counted.toLowerCase()}_statistic`;
      const statistic = hasRandoms || counted !== "NN" ? config.get(setting) : undefined;
      if (statistic === "compensated" && !hasRandoms) {
        throw new UsageError(`${setting} compensated needs rand_file_name`);
      }
      if (statistic === "simple" && name === "n2") throw new UsageError(`${key} has no columns for ${setting} simple`);
      if (statistic === "simple") simple.add(counted);
    }
  }
  return simple;
}

/** The fields that stand at these places in a pair, each with an output that needs it. */
function fieldsOf(outputs: Output[], places: number[]): Map<string, string> {
  const letters = outputs.flatMap(({ key, kind }) => places.map((place): [string, string] => [kind[place], key]));
  return new Map(letters.filter(([letter]) => letter !== "N"));
}

function variancesOf(config: TrackedValues, fields: Map<string, string>[]): Job["variances"] {
  return Object.fromEntries([..."KGV"].map((letter) => [
    letter,
    fields.map((needed, side) => {
      const key = `var${letter.toLowerCase()}`;
      const variance = needed.has(letter) ? ofSide<number>(config, key, side as Side) : undefined;
      if (variance !== undefined && variance < 0) {
        throw new UsageError(`${key} must not be negative, but is ${variance}`);
      }
      return variance;
    }),
  ]));
}

function smoothScaleOf(config: TrackedValues): number | undefined {
  const scale = config.get<number>("smooth_scale") || undefined;
  if (scale === undefined || scale >= 1) return scale;
  throw new UsageError(`smooth_scale is a factor of at least 1, or 0 for none, but is ${scale}`);
}
