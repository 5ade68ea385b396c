/** From tomography to the curves of each pair of redshift bins. */
import type { Cell } from "./draw/triangle.ts";
import { binPairsOf } from "./field_profiles.ts";
import type { PlotOptions } from "./options.ts";
import { overlayOf } from "./overlay.ts";
import type { Binned } from "./profiles.ts";

export function triangleOf(results: Binned[], options: PlotOptions): Cell[] {
  const pairs = binPairsOf(results[0])!,
    odd = results.findIndex((result) => binPairsOf(result)?.length !== pairs.length);
  if (odd >= 0) {
    throw new RangeError(
      `Result ${odd} has other redshift bins than result 0, or none. Choose one pair of them with pair`,
    );
  }
  return pairs.map((pair) => ({ pair, curves: overlayOf(results, { ...options, pair }, true) }));
}
