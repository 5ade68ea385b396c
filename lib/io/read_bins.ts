import { type Source, withInput } from "./input/mod.ts";

/**
 * Reads the edges of the bins in a Corrfunc bin file, which has a line "low high" for each bin. The bins may come in
 * any order, but must leave no gap and not overlap.
 *
 * @example
 * ```ts
 * import { readBins } from "@twopoint/twopoint";
 *
 * await readBins(new TextEncoder().encode("0.1 1\n1 10\n")); // 0.1, 1, 10
 * ```
 */
export function readBins(source: Source): Promise<Float64Array> {
  return withInput("readBins", source, async (input) => (await import("./bin_file.ts")).readEdges(input));
}
