/** The sections `input` and `output`: which files a config makes, and how many images and objects each has. */
import { basename } from "node:path";
import { sum } from "../../core/mod.ts";
import { placeOf, statOf } from "../check_outputs.ts";
import { inputsOf, type Job, Moment, pathIn, Place, withFiles } from "./language/mod.ts";
import { catalogRows, isSingle, objectCount } from "./scene/mod.ts";

export type Extra = keyof typeof EXTRAS;

/** Where an extra output goes: to a file of its own, to an HDU of the main one, or both. */
export interface Target {
  extra: Extra;
  path?: string;
  hdu?: number;
}

export interface FilePlan {
  job: Job;
  counters: Record<"file_num" | "image_num" | "obj_num", number>;
  type: "Fits" | "MultiFits" | "DataCube";
  path: string;
  /** For each image. */
  objectCounts: number[];
  targets: Target[];
}

const EXTRAS = {
  psf: ["draw_method", "shift", "offset", "signal_to_noise", "flux"],
  weight: ["include_obj_var"],
  badpix: [],
  truth: ["columns"],
};

const INPUTS = {
  catalog: ["file_name", "dir", "file_type", "comments", "hdu"],
  dict: ["file_name", "dir", "file_type", "key_split"],
  nfw_halo: ["mass", "conc", "redshift", "halo_pos", "omega_m", "omega_lam"],
  power_spectrum: [
    "e_power_function",
    "b_power_function",
    "delta2",
    "units",
    "grid_spacing",
    "ngrid",
    "center",
    "index",
    "interpolant",
  ],
};

const TYPES = { Fits: "Fits", MultiFits: "MultiFits", DataCube: "DataCube" } as const;
const KEYS = ["type", "file_name", "dir", "nfiles", "skip", "noclobber", "nproc", ...Object.keys(EXTRAS)];
const MOST_FILES = 100_000, MOST_IMAGES = 1_000_000, FILES_BETWEEN_PAUSES = 100;

/** The files to write. `planned` holds the places of those that earlier documents write, and gets these too. */
export async function planFiles(job: Job, configPath: string, planned: Set<string>): Promise<FilePlan[]> {
  const plans: FilePlan[] = [], next = { file_num: 0, image_num: 0, obj_num: 0 };
  const count = await withFiles(() => outputAt(fileMoment(job, next)).bounded("int", "nfiles", 1, MOST_FILES) ?? 1);
  for (; next.file_num < count; next.file_num++) {
    const output = outputAt(fileMoment(job, next));
    // Lets an interrupt be heard.
    if (next.file_num % FILES_BETWEEN_PAUSES === 0) await new Promise((resolve) => setTimeout(resolve));
    const plan = await withFiles(() => planFile(output, { ...next }, configPath));
    // A file that is left out still uses up its numbers, so that the others stay as they are.
    next.image_num += plan.objectCounts.length;
    next.obj_num += sum(plan.objectCounts);
    const exists = planned.has(placeOf(plan.path)) || statOf(plan.path) !== undefined;
    if (await withFiles(() => output.find("bool", "skip") || (output.find("bool", "noclobber") && exists))) continue;
    planned.add(placeOf(plan.path));
    plans.push(plan);
  }
  return plans;
}

export function fileMoment(job: Job, counters: FilePlan["counters"]): Moment {
  return new Moment(job, "file_num", { ...counters, start_obj_num: counters.obj_num, obj_num_in_file: 0 });
}

/** `objects` is the number in the file's earlier images. */
export function imageAt(file: Moment, index: number, objects: number): Place {
  const counters = {
    image_num: file.counter("image_num") + index,
    obj_num: file.counter("obj_num") + objects,
    obj_num_in_file: objects,
  };
  return Place.root(new Moment(file.job, "image_num", counters, file)).at("image");
}

export function outputAt(moment: Moment): Place {
  return Place.root(moment).at("output");
}

function planFile(output: Place, counters: FilePlan["counters"], configPath: string): FilePlan {
  const type = output.typed(TYPES, "Fits");
  output.allow(...KEYS, ...type === "Fits" ? [] : ["nimages"]).needless(
    ["nproc"],
    "--threads sets the number of threads",
  );
  checkInputs(output.section("input"));
  const name = output.find("str", "file_name") ?? `${basename(configPath).replace(/\.[^.]*$/, "")}.fits`;
  const objectCounts: number[] = [], images = type === "Fits" ? 1 : imageCount(output);
  const filesLeft = (output.find("int", "nfiles") ?? 1) - counters.file_num;
  if (counters.image_num + images * filesLeft > MOST_IMAGES) {
    throw output.error(`its files may have ${MOST_IMAGES} images in all`);
  }
  for (let objects = 0; objectCounts.length < images; objects += objectCounts.at(-1)!) {
    objectCounts.push(objectCount(imageAt(output.moment, objectCounts.length, objects)));
  }
  return {
    job: output.job,
    counters,
    type,
    path: pathOf(output, name),
    objectCounts,
    targets: targetsOf(output, type),
  };
}

function checkInputs(input: Place): void {
  input.allow(...Object.keys(INPUTS));
  for (const [name, keys] of Object.entries(INPUTS)) {
    for (const entry of inputsOf(input, name)) {
      entry.allow(...keys).needless(["interpolant"], "the field is exact everywhere");
    }
  }
}

/** Call this once all of the job's objects are planned. */
export function warnOfUnusedInputs({ job, counters }: FilePlan): void {
  const entries = Object.keys(INPUTS).flatMap((name) => inputsOf(Place.root(fileMoment(job, counters)), name));
  for (const { path } of entries) if (!job.usedInputs.has(path)) job.warn(`${path} has no effect: no value uses it`);
}

function imageCount(output: Place): number {
  return output.bounded("int", "nimages", 1, MOST_IMAGES) ??
    (isSingle(output.section("image")) ? catalogRows(output) : undefined) ?? output.get("int", "nimages");
}

function pathOf(owner: Place, name: string): string {
  if (/\.bz2$/i.test(name)) throw owner.at("file_name").error("bzip2 is not supported. End the name in .gz or .fz");
  return pathIn(owner.find("str", "dir") ?? owner.section("output").find("str", "dir"), name);
}

function targetsOf(output: Place, type: FilePlan["type"]): Target[] {
  const targets = (Object.keys(EXTRAS) as Extra[]).filter((extra) => output.has(extra)).map((extra) => {
    const place = output.at(extra).allow("file_name", "dir", "hdu", ...EXTRAS[extra]);
    const name = place.find("str", "file_name"), hdu = place.bounded("int", "hdu", 1);
    if (name === undefined && hdu === undefined) throw place.error("it needs file_name or hdu");
    if (hdu !== undefined && type !== "Fits") {
      throw place.at("hdu").error(`a ${type} file takes no further HDU. Give file_name`);
    }
    if (extra === "truth" && place.at("columns").keys().length === 0) throw place.error("it needs columns");
    return { extra, hdu, path: name === undefined ? undefined : pathOf(place, name) };
  });
  const hdus = targets.flatMap(({ hdu }) => hdu ?? []).sort((a, b) => a - b);
  if (hdus.some((hdu, i) => hdu !== i + 1)) {
    throw output.error(`its HDUs must count from 1 without a gap, but are ${hdus.join(", ")}`);
  }
  return targets;
}
