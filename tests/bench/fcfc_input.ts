/** A job in FCFC's terms: text catalogs of Cartesian points, bin files and a configuration. */
import { linearBins } from "../../lib/core/mod.ts";
import { type Columns, DEGREE } from "./draw_catalog.ts";
import { type Job, readCatalogs } from "./job.ts";

export const CONFIG_FILE = "fcfc.conf";
export const COUNTS_FILE = "fcfc.counts";

type Settings = Record<string, string | number>;

const LABELS = ["A", "B"];
const LONGEST_CHORD = 100;

/** Writes everything that FCFC reads into the job's folder. */
export function writeFcfcInput(job: Job): void {
  const settings = {
    ...catalogSettings(job),
    ...binSettings(job),
    ...(job.options.boxsize === undefined ? {} : { BOX_SIZE: job.options.boxsize }),
    PAIR_COUNT: job.catalogs.length === 1 ? "AA" : "AB",
    PAIR_COUNT_FILE: COUNTS_FILE,
    // The binary format keeps the raw counts, and takes no time to write.
    OUTPUT_FORMAT: 0,
    OVERWRITE: 2,
    VERBOSE: "T",
  };
  const lines = Object.entries(settings).map(([key, value]) => `${key} = ${value}\n`);
  Deno.writeTextFileSync(`${job.folder}/${CONFIG_FILE}`, lines.join(""));
}

/** The number of bins on the second axis. */
export function lineOfSightBins({ counter, options: { pimax, nmu } }: Job): number {
  return nmu ?? (pimax === undefined || counter === "wp" ? 1 : Math.floor(pimax));
}

function catalogSettings(job: Job): Settings {
  const catalogs = readCatalogs(job);
  const list = (entry: (catalog: Columns, i: number) => string): string => `[${catalogs.map(entry).join(", ")}]`;
  catalogs.forEach((catalog, i) => {
    const columns = [...cartesian(catalog, sphereRadius(job)), ...(catalog.weights ? [catalog.weights] : [])];
    writeColumns(`${job.folder}/${LABELS[i]}.txt`, columns);
  });
  return {
    CATALOG: list((_, i) => `${LABELS[i]}.txt`),
    CATALOG_LABEL: list((_, i) => LABELS[i]),
    ASCII_FORMATTER: list(({ weights }) => weights ? '"%lf %lf %lf %lf"' : '"%lf %lf %lf"'),
    POSITION: list(() => "$1, $2, $3"),
    ...(isWeighted(job) ? { WEIGHT: list(({ weights }) => weights ? "$4" : "1") } : {}),
  };
}

/** Whether any catalog of a job has weights. */
export function isWeighted(job: Job): boolean {
  return job.catalogs.some((paths) => "weights" in paths);
}

function binSettings(job: Job): Settings {
  const { bins, pimax, nmu } = job.options;
  const edges = job.counter === "DDtheta_mocks" ? bins.map((angle) => sphereRadius(job) * chord(angle)) : bins;
  const separations = axisSettings(job, "SEP", edges);
  if (nmu !== undefined) return { ...separations, BINNING_SCHEME: 1, MU_BIN_NUM: nmu };
  if (pimax === undefined) return { ...separations, BINNING_SCHEME: 0 };
  const piEdges = [...linearBins(0, pimax, lineOfSightBins(job))];
  return { ...separations, BINNING_SCHEME: 2, ...axisSettings(job, "PI", piEdges) };
}

/** Equal bins go by their width, since FCFC uses its fastest lookup only for bins that do not come from a file. */
function axisSettings(job: Job, axis: "SEP" | "PI", edges: number[]): Settings {
  const width = edges[1] - edges[0];
  if (edges.every((edge, i) => edge === edges[0] + i * width)) {
    return { [`${axis}_BIN_MIN`]: edges[0], [`${axis}_BIN_MAX`]: edges.at(-1)!, [`${axis}_BIN_SIZE`]: width };
  }
  writeColumns(`${job.folder}/${axis}.bins`, [edges.slice(0, -1), edges.slice(1)]);
  return { [`${axis}_BIN_FILE`]: `${axis}.bins` };
}

/**
 * FCFC has no angular bins, but chords on a sphere hold the same pairs. The size of its lookup table depends on the
 * unit of length: on a unit sphere the table takes gigabytes, and the count many times as long.
 */
function sphereRadius(job: Job): number {
  return LONGEST_CHORD / chord(job.options.bins.at(-1)!);
}

function chord(degrees: number): number {
  return 2 * Math.sin(degrees * DEGREE / 2);
}

function cartesian({ x, y, z, ra, dec, distance }: Columns, defaultDistance: number): Float64Array[] {
  if (ra === undefined) return [x, y, z];
  const radius = (row: number): number => distance?.[row] ?? defaultDistance;
  return [
    ra.map((angle, row) => radius(row) * Math.cos(dec[row] * DEGREE) * Math.cos(angle * DEGREE)),
    ra.map((angle, row) => radius(row) * Math.cos(dec[row] * DEGREE) * Math.sin(angle * DEGREE)),
    dec.map((angle, row) => radius(row) * Math.sin(angle * DEGREE)),
  ];
}

/** JavaScript prints enough digits to read each float64 back exactly. */
function writeColumns(path: string, columns: ArrayLike<number>[]): void {
  const lines = Array.from(columns[0], (_, row) => `${columns.map((column) => column[row]).join(" ")}\n`);
  Deno.writeTextFileSync(path, lines.join(""));
}
