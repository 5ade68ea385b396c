/** The field `output`: which files to write, and what goes into each. */
import { isAbsolute, join } from "node:path";
import { endingOf, TABLE_ENDINGS } from "../../io/mod.ts";
import type { PlotOptions } from "../../plot/mod.ts";
import type { ModelOptions } from "../../psf/mod.ts";
import type { Mapping, Tree } from "../config/config_tree.ts";
import { choice, numberOf, textOf } from "../settings/value_types.ts";
import { blamingTheCall, messageOf, UsageError } from "../usage_error.ts";
import { isNothing, sectionOf } from "./section.ts";
import { type Options, STATISTIC_TYPES, type StatisticType } from "./statistics.ts";

export interface Outputs {
  /** The file of the PSF itself. */
  psf?: OutputFile;
  statistics: StatisticOutput[];
}

export interface OutputFile {
  /** Its place in the config, such as `output.stats.0`. */
  key: string;
  path: string;
  /** The name in the config, whose ending may promise another format than is written. */
  askedPath: string;
}

export interface StatisticOutput extends OutputFile {
  type: StatisticType;
  options: Options;
  model: ModelOptions;
  /** Absent if the file gets the numbers. */
  figure?: PlotOptions;
}

/** Those that matplotlib writes. */
const FIGURE_ENDINGS = [".svg", ".png", ".pdf", ".jpg", ".jpeg", ".eps", ".ps", ".tif", ".tiff", ".webp", ".svgz"];

/** These promise no format, and get FITS as in Piff. */
export const NEUTRAL_ENDINGS = ["", ".cat"];

const TYPE_NAME = choice(...Object.keys(STATISTIC_TYPES), "Star");

/** Enough for the library to check a statistic's options on. */
const ONE_STAR = {
  u: [0],
  v: [0],
  T_data: [1],
  g1_data: [0],
  g2_data: [0],
  T_model: [1],
  g1_model: [0],
  g2_model: [0],
};

export async function outputsOf(tree: Tree | undefined): Promise<Outputs> {
  const { type = "Files", dir = ".", file_name: name, stats = [] } = sectionOf(tree, "output", [
    "type",
    "dir",
    "file_name",
    "stats",
  ]);
  choice("Files").parse(type, "output.type", []);
  const folder = textOf(dir, "output.dir", "a folder's name"), statistics = [];
  for (const [index, entry] of [stats].flat().entries()) {
    if (isNothing(entry)) continue;
    const output = statisticOf(entry, Array.isArray(stats) ? `output.stats.${index}` : "output.stats", folder);
    await checkOptions(output);
    statistics.push(output);
  }
  if (name === undefined && statistics.length === 0) throw new UsageError("output needs file_name or stats");
  return { psf: name === undefined ? undefined : psfFileOf(pathIn(folder, name, "output.file_name")), statistics };
}

function psfFileOf(askedPath: string): OutputFile {
  const misleads = [...TABLE_ENDINGS, ...FIGURE_ENDINGS, ".piff", ".fz"].includes(endingOf(askedPath));
  return { key: "output", path: misleads ? withEnding(askedPath, ".json") : askedPath, askedPath };
}

function withEnding(path: string, ending: string): string {
  return path.replace(/(\.[^./\\]+)?(\.gz)?$/i, `${ending}$2`);
}

function pathIn(folder: string, given: Tree | undefined, key: string): string {
  if (given === undefined) throw new UsageError(`${key} is missing`);
  const name = textOf(given, key, "a file's name");
  return isAbsolute(name) ? name : join(folder, name);
}

function statisticOf(tree: Tree, key: string, folder: string): StatisticOutput {
  const name = TYPE_NAME.parse(sectionOf(tree, key).type, `${key}.type`, []) as string;
  const type = STATISTIC_TYPES[name === "Star" ? "StarImages" : name], { keys, figureKeys = {} } = type;
  const known = ["type", "file_name", "model_properties", ...Object.keys({ ...keys, ...figureKeys })];
  const section = sectionOf(tree, key, known), askedPath = pathIn(folder, section.file_name, `${key}.file_name`);
  const isFigure = formOf(askedPath, type, `${key}.file_name`) === "figure";
  const idle = Object.keys(figureKeys).find((own) => !isFigure && own in section);
  if (idle !== undefined) throw new UsageError(`${key}.${idle} is for a figure, but ${askedPath} gets the numbers`);
  return {
    key,
    type,
    options: optionsOf(section, key, keys),
    model: modelOptionsOf(section.model_properties, `${key}.model_properties`),
    path: isFigure && endingOf(askedPath) !== ".svg" ? withEnding(askedPath, ".svg") : askedPath,
    askedPath,
    figure: isFigure ? optionsOf(section, key, figureKeys) : undefined,
  };
}

function formOf(path: string, { forms }: StatisticType, key: string): "figure" | "table" {
  const ending = endingOf(path), isPacked = /\.gz$/i.test(path);
  if (forms.includes("figure") && !isPacked && ["", ...FIGURE_ENDINGS].includes(ending)) return "figure";
  if (forms.includes("table") && [...TABLE_ENDINGS, ...NEUTRAL_ENDINGS].includes(ending)) return "table";
  const endings = forms.flatMap((form) => form === "figure" ? ".svg" : TABLE_ENDINGS);
  throw new UsageError(`${key} ${path}: the name must end in ${endings.join(", ")}`);
}

function optionsOf(section: Mapping, place: string, keys: StatisticType["keys"]): Options {
  const given = Object.entries(keys).filter(([key]) => key in section);
  return Object.fromEntries(
    given.map(([key, [option, type]]) => [option, type.parse(section[key], `${place}.${key}`, [])]),
  );
}

function modelOptionsOf(tree: Tree | undefined, key: string): ModelOptions {
  if (tree === undefined) return {};
  const entries = Object.entries(sectionOf(tree, key));
  return {
    modelProperties: Object.fromEntries(entries.map(([name, value]) => [name, numberOf(value, `${key}.${name}`)])),
  };
}

/** The library's complaints name its options, for which the keys are put. */
async function checkOptions(output: StatisticOutput): Promise<void> {
  const { key, type } = output, keyOf = new Map(Object.entries(type.keys).map(([own, [option]]) => [option, own]));
  output.options = await blamingTheCall(() => type.resolve?.(output.options) ?? output.options, `${key}: `);
  if (!("ofShapes" in type)) return;
  try {
    await type.ofShapes(ONE_STAR, output.options, () => {});
  } catch (error) {
    throw new UsageError(`${key}: ${messageOf(error).replace(/\w+/g, (word) => keyOf.get(word) ?? word)}`);
  }
}
