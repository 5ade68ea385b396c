import { checkKeys, finiteNumber, oneOf, positiveNumber, Random, Warnings } from "../core/mod.ts";
import { linearShifts } from "./linear_shifts.ts";
import { logNormalField } from "./log_normal_field.ts";
import { checkMeshSide, Mesh } from "./mesh.ts";
import { modeVariances } from "./mode_variances.ts";
import { type BoxPoints, MOST_POINTS, wrap } from "./points.ts";
import { PowerTable } from "./power_table.ts";

/** Options of {@linkcode logNormalMock}. All share one unit of length, such as Mpc/h. */
export interface LogNormalOptions {
  /** Rising wavenumbers, which reach from 2 pi / boxsize to sqrt(3) pi mesh / boxsize at least. */
  k: ArrayLike<number>;
  /** The power spectrum of the matter at each `k`. */
  power: ArrayLike<number>;
  /** The side of the periodic box. */
  boxsize: number;
  /** Points per unit volume. */
  density: number;
  /** The linear bias b, by default 1. */
  bias?: number;
  /** The growth rate f. The default, 0, leaves the points in real space. */
  growthRate?: number;
  /** The line of sight, by default `"z"`. */
  los?: "z" | "x" | "y";
  /** Cells along each axis: a power of two from 4 to 512, by default 128. */
  mesh?: number;
  /** The seed of the random numbers, by default 0. */
  seed?: number;
  /** Hears if no log-normal field comes close to this spectrum. By default, the warning is printed. */
  onWarning?: (message: string) => void;
}

const KEYS = ["k", "power", "boxsize", "density", "bias", "growthRate", "los", "mesh", "seed", "onWarning"];

/** A field on this mesh takes 1 GiB, and two are held at once. */
const LARGEST_MESH = 512;

/** f is near 1, so more than this is some other quantity, such as f H. */
const LARGEST_GROWTH_RATE = 10;

/**
 * Points in a periodic box whose power spectrum is b^2 P(k), drawn from a log-normal density. With `growthRate` they
 * are in redshift space, where large scales follow Kaiser's formula with beta = f / b. A seed gives the same points,
 * only shifted, at any `growthRate` and `los`. Coordinates lie in [0, boxsize).
 *
 * @example
 * ```ts
 * import { logNormalMock } from "@twopoint/twopoint/sim";
 *
 * const [k, power] = [[1e-3, 0.02, 0.1, 1], [4e3, 2.5e4, 5e3, 70]];
 * const { x, y, z } = logNormalMock({ k, power, boxsize: 1000, density: 3e-4, bias: 2, growthRate: 0.8, seed: 1 });
 * ```
 */
export function logNormalMock(options: LogNormalOptions): BoxPoints {
  checkKeys("logNormalMock", options, KEYS);
  const { bias = 1, growthRate = 0, mesh: side = 128 } = options;
  const table = new PowerTable(options.k, options.power);
  const mesh = new Mesh(checkMeshSide(side, LARGEST_MESH), positiveNumber("boxsize", options.boxsize));
  const meanCount = meanPoints(options.density, mesh.boxsize) / mesh.size;
  const beta = checkGrowthRate(growthRate) / positiveNumber("bias", bias);
  const axis = "xyz".indexOf(oneOf("los", options.los, ["z", "x", "y"]));
  const random = new Random(options.seed ?? 0);
  const { warn } = new Warnings("logNormalMock", options.onWarning);

  const { density, linearModes } = logNormalField(mesh, modeVariances(mesh, table, bias), random, warn);
  const shifts = beta > 0 ? linearShifts(mesh, linearModes, beta, axis) : undefined;
  const counts = drawCounts(density, meanCount, random);
  const [x, y, z] = [0, 1, 2].map((a) => drawAxis(mesh, counts, a, random, a === axis ? shifts : undefined));
  return { x, y, z };
}

function meanPoints(density: unknown, boxsize: number): number {
  const points = positiveNumber("density", density) * boxsize ** 3;
  if (points <= MOST_POINTS) return points;
  throw new RangeError(
    `density ${density} and boxsize ${boxsize} ask for ${points} points, but at most ${MOST_POINTS} are allowed`,
  );
}

function checkGrowthRate(growthRate: number): number {
  if (finiteNumber("growthRate", growthRate) >= 0 && growthRate <= LARGEST_GROWTH_RATE) return growthRate;
  throw new RangeError(`growthRate must be from 0 to ${LARGEST_GROWTH_RATE}, but is ${growthRate}`);
}

/** Replaces each cell's relative density by its number of points. */
function drawCounts(cells: Float64Array, meanCount: number, random: Random): Float64Array {
  for (let at = 0; at < cells.length; at++) cells[at] = random.poisson(meanCount * cells[at]);
  return cells;
}

/** One coordinate of all points: uniform in each one's cell, then moved by the `shifts` of the faces on either side. */
function drawAxis(mesh: Mesh, counts: Float64Array, axis: number, random: Random, shifts?: Float64Array): Float64Array {
  const { side, cell, boxsize } = mesh, stride = mesh.stride(axis);
  let total = 0;
  for (let at = 0; at < counts.length; at++) total += counts[at];
  const coordinates = new Float64Array(total);
  for (let at = 0, row = 0; at < counts.length; at++) {
    if (counts[at] === 0) continue;
    const index = Math.floor(at / stride) % side;
    const next = at + stride * (index + 1 < side ? 1 : 1 - side);
    const low = index + (shifts?.[at] ?? 0), high = index + 1 + (shifts?.[next] ?? 0);
    for (let i = 0; i < counts[at]; i++) {
      coordinates[row++] = wrap(cell * (low + (high - low) * random.uniform()), boxsize);
    }
  }
  return coordinates;
}
