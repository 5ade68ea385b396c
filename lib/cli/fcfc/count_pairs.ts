/** Reads the catalogs that some pairs need, and counts those pairs together. */
import type { Catalog } from "../../core/mod.ts";
import { correlateLabelled, type LabelledCorrelation, type LabelledOptions } from "../../estimators/mod.ts";
import type { Reporter } from "../reporter.ts";
import { messageOf } from "../usage_error.ts";
import { isWeighted } from "./catalogs.ts";
import { countFileText } from "./count_file_text.ts";
import { type Job, optionsOf } from "./job.ts";
import type { PairFile } from "./outputs.ts";
import { readCatalogFile } from "./read_catalog_file.ts";

interface Counted {
  normalised: Float64Array;
  /** Of its file. */
  text: string;
}

const JUST_BELOW_ONE = 1 - Number.EPSILON / 2;

export async function countPairs(
  job: Job,
  files: PairFile[],
  threads: number | undefined,
  reporter: Reporter,
): Promise<(PairFile & Counted)[]> {
  if (files.length === 0) return [];
  if (job.isFormatUnset) {
    reporter.warn("OUTPUT_FORMAT is unset, so pair counts are written as text, not in FCFC's binary format");
  }
  const pairs = files.map(({ pair }) => pair), catalogs = await readCatalogs(job, pairs.join(""), reporter);
  const result = await correlateLabelled(catalogs, {
    ...optionsOf(job),
    ...withoutMuOfOne(job),
    pairs,
    // The estimates come later, but this has the library see whether the catalogs fill the box.
    estimator: job.estimators.some(({ usesUniform }) => usesUniform) ? "@@" : "0",
    threads,
    onProgress: reporter.progress(pairs.join(" ")),
    onWarning: (message) => reporter.warn(inKeys(message)),
  }).catch((error) => {
    throw new Error(inKeys(messageOf(error)), { cause: error });
  });
  return files.map((file) => ({ ...file, ...countedOf(job, file.pair, result) }));
}

/** A config cannot name its columns, as the library advises. */
function inKeys(message: string): string {
  return message.replace(/name the column cz .*/, "if POSITION gives cz in km/s, divide it by 299792.458 there");
}

async function readCatalogs(job: Job, labels: string, reporter: Reporter): Promise<Record<string, Catalog>> {
  const { catalogs, geometry } = job, read: Record<string, Catalog> = {};
  for (const [index, file] of catalogs.entries()) {
    if (!labels.includes(file.label)) continue;
    read[file.label] = await readCatalogFile(file, { ...geometry, convert: geometry.converts[index] }, reporter);
  }
  return read;
}

/** FCFC leaves out mu = 1. On the sky rounding would decide which pairs have it, so there they all stay. */
function withoutMuOfOne({ bins, geometry }: Job): Pick<LabelledOptions, "muBins"> {
  return bins.mode === "smu" && geometry.boxsize ? { muBins: bins.lineEdges!.with(-1, JUST_BELOW_ONE) } : {};
}

function countedOf(job: Job, pair: string, result: LabelledCorrelation): Counted {
  const counts = result.pairs[pair], normalised = counts.wpairs.map((weight) => weight / counts.norm);
  if (counts.norm === 0) throw new RangeError(`${pair} cannot be normalised, since its pairs weigh 0 in all`);
  const hasWeights = job.catalogs.some((file) => pair.includes(file.label) && isWeighted(file));
  const weightSums = hasWeights ? [...new Set(pair)].map((label) => result.weightSums[label]) : undefined;
  return { normalised, text: countFileText(job, counts, normalised, weightSums) };
}
