/** Wider bins whose edges are among those that a result has. */
import { sortedEdges } from "../core/mod.ts";
import { isEdge } from "./settings.ts";

export interface MergedBins {
  /** The new edges, as the result spells them. */
  edges: Float64Array;
  /** For each old bin, the new one that holds it, or -1. */
  targets: Int32Array;
}

/** Checks the edges in the option `name`. Where the old ones are signed and these are not, both signs are merged. */
export function mergedBins(old: Float64Array, name: string, given: unknown): MergedBins {
  const wanted = sortedEdges(name, given), targets = new Int32Array(old.length - 1).fill(-1);
  const places = Array.from(wanted, (edge) => placeOf(old, name, edge));
  if (new Set(places).size < places.length) throw new RangeError(`${name} has two edges that differ only by rounding`);
  places.slice(1).forEach((end, bin) => targets.fill(bin, places[bin], end));
  const edges = Float64Array.from(places, (place, i) => wanted[i] === 0 ? 0 : old[place]);
  if (old[0] < 0 && edges[0] >= 0) {
    const mirrored = Array.from(wanted, (edge) => placeOf(old, `${name}, which holds both signs,`, -edge));
    mirrored.slice(1).forEach((start, bin) => targets.fill(bin, start, mirrored[bin]));
  }
  return { edges, targets };
}

/** The index of an edge that must be among the old ones. */
export function placeOf(old: Float64Array, name: string, edge: number): number {
  const place = old.findIndex((_, index) => isEdge(old, index, edge));
  if (place >= 0) return place;
  const nearest = [old.findLast((other) => other < edge), old.find((other) => other > edge)].filter((other) =>
    other !== undefined
  );
  throw new RangeError(
    `${name} needs an edge at ${edge}, but the counts have none there; the nearest ` +
      `${nearest.length > 1 ? "are" : "is"} ${nearest.join(" and ")}`,
  );
}
