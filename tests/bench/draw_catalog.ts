import { Random } from "../../lib/core/mod.ts";
import type { BoxRecipe, Recipe, SkyRecipe } from "./workloads.ts";

/** A catalog whose columns are all in memory. */
export type Columns = Record<string, Float64Array>;

/** Radians in a degree. */
export const DEGREE = Math.PI / 180;

/** The catalog of a recipe and a seed. Weights lie between 0.5 and 1.5, and do not change the positions. */
export function drawCatalog(recipe: Recipe, seed: number): Columns {
  const random = new Random(seed);
  const columns = "boxsize" in recipe ? drawBox(recipe, random) : drawSky(recipe, random);
  if (recipe.weighted) columns.weights = drawUniform(recipe.size, [0.5, 1.5], random);
  return columns;
}

function drawBox({ size, boxsize, clumps }: BoxRecipe, random: Random): Columns {
  const [x, y, z] = [0, 1, 2].map(() => drawUniform(size, [0, boxsize], random));
  if (clumps === undefined) return { x, y, z };
  const centers = [0, 1, 2].map(() => drawUniform(clumps.centers, [0, boxsize], random));
  // Each row picks its clump at random, so that no counter profits from rows that are already in spatial order.
  for (let row = 0; row < size * clumps.share; row++) {
    const clump = random.below(clumps.centers);
    [x, y, z].forEach((column, axis) => {
      column[row] = (centers[axis][clump] + clumps.sigma * random.normal() + boxsize) % boxsize;
    });
  }
  return { x, y, z };
}

function drawSky({ size, ra, dec, distance }: SkyRecipe, random: Random): Columns {
  const sines = dec.map((angle) => Math.sin(angle * DEGREE));
  const angles = {
    ra: drawUniform(size, ra, random),
    dec: drawUniform(size, sines, random).map((sine) => Math.asin(sine) / DEGREE),
  };
  if (distance === undefined) return angles;
  return { ...angles, distance: drawUniform(size, distance.map((limit) => limit ** 3), random).map(Math.cbrt) };
}

function drawUniform(size: number, [low, high]: number[], random: Random): Float64Array {
  return new Float64Array(size).map(() => low + (high - low) * random.uniform());
}
