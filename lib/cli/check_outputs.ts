/** Finds out before any counting whether its results can be written. */
import { basename, dirname, join } from "node:path";
import { endingOf, probeFolderOf } from "../io/mod.ts";
import { messageOf, UsageError } from "./usage_error.ts";

export interface Output {
  path: string;
  /** The flag or key that named it, for messages. */
  setting: string;
  /** The endings that it may have, before any `.gz`. By default, any. */
  endings?: readonly string[];
  /** Whether a file that is already there may be replaced. */
  overwrite: boolean;
}

/**
 * Refuses outputs that cannot be written, that exist, or that are an input or each other. `howToOverwrite` is the
 * setting that a message recommends.
 */
export function checkOutputs(
  outputs: readonly Output[],
  inputs: readonly string[],
  howToOverwrite = "--overwrite",
): void {
  const taken = new Map(inputs.map((path) => [placeOf(path), `the input ${path}`]));
  for (const output of outputs) {
    const place = placeOf(output.path), owner = taken.get(place);
    const fault = owner === undefined ? faultOf(output, howToOverwrite) : `it is the same file as ${owner}`;
    if (fault !== undefined) throw new UsageError(`${output.setting} ${output.path}: ${fault}`);
    taken.set(place, `that of ${output.setting}`);
  }
}

/** The path if nothing is there, or else the first free one with a number before its ending, as in `wp.2.fits`. */
export function freePathLike(path: string): string {
  const [ending] = /(\.[^./\\]+)?(\.gz)?$/i.exec(path)!, stem = path.slice(0, path.length - ending.length);
  let free = path;
  for (let number = 2; statOf(free) !== undefined; number++) free = `${stem}.${number}${ending}`;
  return free;
}

/** What is at a path, if anything. */
export function statOf(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}

function faultOf({ path, endings, overwrite }: Output, howToOverwrite: string): string | undefined {
  const existing = statOf(path);
  if (existing?.isDirectory || /(^|\/)$/.test(path)) return "it must name a file, not a folder";
  if (endings !== undefined && !endings.includes(endingOf(path))) return `the name must end in ${endings.join(", ")}`;
  if (existing !== undefined && !existing.isFile) return "it is not a regular file";
  if (existing !== undefined && !overwrite) return `the file exists. To replace it, give ${howToOverwrite}`;
  if (!statOf(dirname(path))?.isDirectory) return `its folder ${dirname(path)} does not exist`;
  try {
    probeFolderOf(path);
  } catch (error) {
    return `it cannot be written: ${messageOf(error).replace(/ \(os error.*/s, "")}`;
  }
}

/** The same for all names of one file, through links and `..`, whether or not it exists. */
export function placeOf(path: string): string {
  try {
    return Deno.realPathSync(path);
  } catch {
    return dirname(path) === path ? path : join(placeOf(dirname(path)), basename(path));
  }
}
