/** The bins of a config. */
import { linearBins, MAX_BINS } from "../../core/mod.ts";
import { readTwoColumns } from "./number_file.ts";
import { NUMBER, numberThat, PATH, POSITIVE, type Settings, whole } from "./settings.ts";

export interface Bins {
  mode: "s" | "smu" | "rppi";
  /** Of s or s_perp. */
  edges: Float64Array;
  /** Of mu or pi. */
  lineEdges?: Float64Array;
  /** The files that they came from. */
  files: string[];
}

/** Edges that differ by no more than this are one, as in FCFC. */
const TOLERANCE = 1e-10;

const NOT_NEGATIVE = numberThat("a number of at least 0", (value) => value >= 0);

export async function binsOf(settings: Settings): Promise<Bins> {
  const mode = (["s", "smu", "rppi"] as const)[settings.one("BINNING_SCHEME", whole(0, 2)) ?? 0], files: string[] = [];
  const edgesOf = (axis: "SEP" | "PI"): Float64Array | Promise<Float64Array> => {
    const path = settings.one(`${axis}_BIN_FILE`, PATH);
    if (path === undefined) return evenEdges(settings, axis);
    files.push(path);
    return edgesInFile(settings, `${axis}_BIN_FILE`, path);
  };
  const edges = await edgesOf("SEP");
  if (mode !== "smu") return { mode, edges, lineEdges: mode === "rppi" ? await edgesOf("PI") : undefined, files };
  const count = settings.one("MU_BIN_NUM", whole(1, MAX_BINS)) ??
    settings.missing("MU_BIN_NUM", "BINNING_SCHEME = 1 needs it");
  return { mode, edges, lineEdges: linearBins(0, 1, count), files };
}

/** Every bin has the full width, so the last may end beyond the maximum. */
function evenEdges(settings: Settings, axis: "SEP" | "PI"): Float64Array {
  const [minKey, maxKey, sizeKey] = [`${axis}_BIN_MIN`, `${axis}_BIN_MAX`, `${axis}_BIN_SIZE`] as const;
  const advice = `The bins need ${minKey}, ${maxKey} and ${sizeKey}, or else ${axis}_BIN_FILE`;
  const min = settings.one(minKey, NOT_NEGATIVE) ?? settings.missing(minKey, advice);
  const max = settings.one(maxKey, NUMBER) ?? settings.missing(maxKey, advice);
  const size = settings.one(sizeKey, POSITIVE) ?? settings.missing(sizeKey, advice);
  const tolerance = Math.min(TOLERANCE, size / 1000), count = Math.ceil((max - tolerance - min) / size);
  if (min + size > max + tolerance) settings.refuse(maxKey, `is ${max}, but the first bin ends at ${min + size}`);
  if (count > MAX_BINS) settings.refuse(sizeKey, `makes ${count} bins, but at most ${MAX_BINS} are allowed`);
  const edges = new Float64Array(count + 1).map((_, i) => min + size * i);
  if (edges[count] > max + tolerance) {
    settings.warn(`${maxKey} is ${max}, but the last bin has the full ${sizeKey} and ends at ${edges[count]}`);
  }
  return edges;
}

async function edgesInFile(
  settings: Settings,
  key: "SEP_BIN_FILE" | "PI_BIN_FILE",
  path: string,
): Promise<Float64Array> {
  const [lows, highs] = await readTwoColumns(key, path);
  if (lows.length === 0) settings.refuse(key, `${path} has no bins`);
  lows.forEach((low, bin) => {
    const refuse = (complaint: string): never =>
      settings.refuse(key, `${path} has a bin from ${low} to ${highs[bin]}, but ${complaint}`);
    if (low < 0 || low >= highs[bin]) refuse("edges must rise from 0 or more");
    if (Math.abs(low - highs[bin - 1]) > TOLERANCE) refuse(`the one before it ends at ${highs[bin - 1]}`);
  });
  return Float64Array.from([...lows, highs.at(-1)!]);
}
