/** Folders are made as needed, as in Piff, but not before there is a file to put in them. */
import { dirname } from "node:path";
import { checkOutputs, type Output, placeOf, statOf } from "../check_outputs.ts";
import { UsageError } from "../usage_error.ts";

/** Of an output whose folder is missing, only whether that can be made is in doubt, and whether it is named twice. */
export function checkOutputsAndFolders(outputs: readonly Output[], inputs: readonly string[]): void {
  checkOutputs(outputs.filter(({ path }) => firstMissing(path) === path), inputs);
  const settings = new Map<string, string>();
  for (const { path, setting } of outputs.filter(({ path }) => firstMissing(path) !== path)) {
    checkOutputs([{ path: firstMissing(path), setting: `the folder of ${setting}`, overwrite: true }], []);
    const owner = settings.get(placeOf(path));
    if (owner !== undefined) throw new UsageError(`${setting} ${path}: it is the same file as that of ${owner}`);
    if (path.endsWith("/")) throw new UsageError(`${setting} ${path}: it must name a file, not a folder`);
    settings.set(placeOf(path), setting);
  }
}

export function makeFolderOf(path: string): Promise<void> {
  return Deno.mkdir(dirname(path), { recursive: true });
}

/** The outermost folder of a path that is not there, or else the path. */
function firstMissing(path: string): string {
  const folder = dirname(path);
  return folder === path || statOf(folder) !== undefined ? path : firstMissing(folder);
}
