/** Which apertures the bins of a correlation function cover. */
import { sum } from "../../core/mod.ts";
import type { FieldResult } from "../results.ts";
import type { Kernel } from "./kernels.ts";

/** The share of a kernel's absolute integral that may lie below the bins, and as much above. */
const MOST_MISSING = 0.02;

/** Every kernel has ended by x = 12. */
const STEP = 1 / 256, STEPS = 12 / STEP;

/** The integral over separations that were not measured is missing, which looks like a signal of its own. */
export function warnOfMissingSeparations(
  { edges, sepUnits }: FieldResult,
  kernels: Kernel[],
  radii: Float64Array,
  warn: (message: string) => void,
): void {
  const ranges = kernels.map(rangeOf), least = edges[0] / Math.min(...ranges.map(([low]) => low));
  const most = edges.at(-1)! / Math.max(...ranges.map(([, high]) => high));
  const outside = radii.filter((radius) => radius < least || radius > most).length;
  if (outside === 0) return;
  const [from, to] = [least, most].map((radius) => Number(radius.toPrecision(3)));
  const covered = least < most ? `only radii from ${from} to ${to} ${sepUnits ?? ""}`.trim() : "no radius";
  warn(
    `The bins cover ${covered}. ${outside} of the ${radii.length} apertures lack separations that they need, ` +
      "so they are biased and mix E with B",
  );
}

function rangeOf(kernel: Kernel): [low: number, high: number] {
  const sizes = new Float64Array(STEPS).map((_, step) => (step + 0.5) * Math.abs(kernel((step + 0.5) * STEP)));
  const total = sum(sizes),
    placeOf = (share: number): number => {
      let below = 0;
      return STEP * (0.5 + sizes.findIndex((size) => (below += size) >= share * total));
    };
  return [placeOf(MOST_MISSING), placeOf(1 - MOST_MISSING)];
}
