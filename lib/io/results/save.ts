import { checkResult, type Result } from "../../core/mod.ts";
import { OUTPUT_FORMATS } from "../formats.ts";
import { type Destination, endingOf, pathOf, writeAtomically } from "../output.ts";
import type { Chunks } from "../table/mod.ts";
import { encodeArrow, encodeFits, tableOf } from "./containers.ts";
import { toDocument } from "./document.ts";

const ENCODERS = new Map<string, (result: Result) => Chunks | Promise<Chunks>>([
  [".json", (result) => [new TextEncoder().encode(`${toDocument(result)}\n`)]],
  [".arrow", encodeArrow],
  [".fits", encodeFits],
  [".csv", async (result) => (await OUTPUT_FORMATS.csv.load())(tableOf(result), {})],
  [".txt", async (result) => (await OUTPUT_FORMATS.text.load())(tableOf(result), { comments: describe(result) })],
  [".npy", async (result) => (await import("../pycorr/mod.ts")).encodeForPycorr(result)],
]);

/** The endings of the files that `save` writes. Each may be followed by `.gz`. */
export const RESULT_ENDINGS: readonly string[] = [...ENCODERS.keys()];

/** Those of the files that `load` reads. */
export const WHOLE_ENDINGS: readonly string[] = [".json", ".arrow", ".fits"];

/**
 * Writes a result. As `.json`, `.arrow` or `.fits` it is whole, and `load` gives it back. As `.csv` or `.txt` it is a
 * table of its bins. As `.npy`, a result of `correlate` is what pycorr loads. As `.fits`, one of `tomography` is the
 * Euclid product, with one more extension. A further `.gz` compresses the file. An existing file
 * is replaced only once the new one is complete.
 *
 * @example
 * ```ts
 * import { DD, save } from "@twopoint/twopoint";
 *
 * const catalog = { x: [0, 1, 3], y: [0, 0, 0], z: [0, 0, 0] };
 * const path = await Deno.makeTempFile({ suffix: ".fits" });
 * await save(await DD(catalog, { bins: [0.5, 1.5, 3.5] }), path);
 * await Deno.remove(path);
 * ```
 */
export async function save(result: Result, destination: Destination): Promise<void> {
  checkResult("save", result);
  const path = await pathOf("save", destination), encode = ENCODERS.get(endingOf(path));
  if (encode === undefined) {
    throw new RangeError(`${path}: a result's file must end in one of ${RESULT_ENDINGS.join(", ")}`);
  }
  if (result.shard !== undefined && !WHOLE_ENDINGS.includes(endingOf(path))) {
    throw new RangeError(`${path}: a shard must be saved as ${WHOLE_ENDINGS.join(", ")}, to be loaded and merged`);
  }
  await writeAtomically(path, await encode(result));
}

/** What a plain table would lose: the fields that are single values, the options other than lists, and the warnings. */
function describe({ kind, options, warnings, ...fields }: Result): string[] {
  const isShort = (value: unknown): boolean => !holdsArray(value) && JSON.stringify(value)?.length < 100;
  const lines = Object.entries({ ...fields, ...options }).filter(([, value]) => isShort(value));
  return [
    `twopoint ${kind}`,
    ...lines.map(([name, value]) => `${name} = ${JSON.stringify(value)}`),
    ...warnings.map((warning) => `warning: ${warning}`),
  ];
}

function holdsArray(value: unknown): boolean {
  return ArrayBuffer.isView(value) ||
    (typeof value === "object" && value !== null && Object.values(value).some(holdsArray));
}
