/** Colours that readers with any common colour blindness can tell apart. */
import * as Plot from "@observablehq/plot";

/** Those of Okabe and Ito, without the yellow, which is faint on white. */
export const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

/** For cells without a value. No scheme has it. */
export const MISSING = "#b4b4b4";

/** Colours at equal steps along part of a scheme, as "#rrggbb". */
export function ramp(scheme: "viridis" | "burd", count: number, start = 0, end = 1): string[] {
  const scale = Plot.scale({ color: { type: "linear", scheme, domain: [0, 1] } });
  return Array.from({ length: count }, (_, index) => {
    const color: string = scale.apply(start + (end - start) * index / (count - 1));
    if (color.startsWith("#")) return color;
    return `#${color.match(/\d+/g)!.map((channel) => Number(channel).toString(16).padStart(2, "0")).join("")}`;
  });
}

export function distinctColors(count: number): string[] {
  return count <= PALETTE.length ? PALETTE : ramp("viridis", count, 0, 0.9);
}
