import type { Result } from "../../core/mod.ts";
import { formatOf } from "../formats.ts";
import { type Input, type Source, withBytesOf, withInput } from "../input/mod.ts";
import { containsResult, decodeContainer } from "./containers.ts";
import { fromDocument, notSaved } from "./document.ts";

/** V8's longest string. */
const LARGEST_JSON = 2 ** 29 - 24;

const NPY_REFUSAL = "a .npy file cannot be loaded: pycorr's are pickles, which only Python can read. To keep a " +
  "result, save it as .json, .arrow or .fits too. For an array of numbers, use readTable";

/**
 * Reads a result that `save` wrote as JSON, Arrow or FITS, whatever the file is now called. `Loaded` is the type that
 * the caller knows it to have. A Euclid product from elsewhere gives what `readShearProduct` does.
 *
 * @example
 * ```ts
 * import { DD, load, type PairCounts, save } from "@twopoint/twopoint";
 *
 * const catalog = { x: [0, 1, 3], y: [0, 0, 0], z: [0, 0, 0] };
 * const path = await Deno.makeTempFile({ suffix: ".json" });
 * await save(await DD(catalog, { bins: [0.5, 1.5, 3.5] }), path);
 *
 * const counts = await load<PairCounts>(path);
 * counts.npairs; // 2, 4
 * await Deno.remove(path);
 * ```
 */
export function load<Loaded extends Result = Result & Record<string, unknown>>(source: Source): Promise<Loaded> {
  return withInput("load", source, async (input) => {
    const format = await formatOf(input);
    if (format === "npy") throw new RangeError(NPY_REFUSAL);
    if (format !== "text") return withBytesOf(input, (bytes) => decodeContainer(format, bytes));
    if (!await startsLikeJson(input)) throw notSaved();
    const bytes = await input.readAll();
    if (bytes.length > LARGEST_JSON) throw new RangeError("a saved result in JSON must be smaller than 512 MiB");
    return fromDocument(new TextDecoder().decode(bytes));
  }) as Promise<Loaded>;
}

/** Whether a file is one for `load`, as far as its headers tell. */
export function holdsResult(source: Source): Promise<boolean> {
  return withInput("load", source, async (input) => {
    const format = await formatOf(input);
    return format === "text" ? startsLikeJson(input) : containsResult(format, input);
  });
}

async function startsLikeJson(input: Input): Promise<boolean> {
  return /^\s*\{/.test(new TextDecoder().decode(await input.peek(1024)));
}
