/**
 * Resampling in a periodic box without randoms. The box as a whole needs only volumes, but a sample has borders: its RR
 * and DR depend on which sub-box each separation leads to. Both are integrated here, as if the randoms were infinitely
 * many. A separation cuts a sub-box into eight corners, each of which it moves into one other sub-box.
 */
import { type Pacer, type Points, product, type Triple, weightAt } from "../core/mod.ts";
import type { Resampler } from "./resampling/resampler.ts";
import { boxAt, cellOf, inSubBoxes, type SubBoxes } from "./resampling/sub_boxes.ts";
import type { Separations } from "./separations.ts";

/** Volumes are integrated with about this many separations in all, and the data's contrast with this many in all patches. */
const FINE = { budget: 2 ** 19, least: 32, most: 2048 };
const COARSE = { budget: 2 ** 22, least: 8, most: 128 };

/** The data's contrast is kept on a mesh of about this many cells. */
const MESH = { budget: 2 ** 19, least: 4, most: 32 };

const CORNERS = 8;

/** A step is, for one separation, the mesh plane that cuts each axis, and then the offset that each corner moves by. */
const STEP_LENGTH = 3 + CORNERS;

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Where the separations of each bin lead, from any one sub-box. */
export class Moves {
  readonly #grid: SubBoxes;
  readonly #pacer: Pacer;
  readonly #bins: number;
  readonly #patches: number;
  /** Mesh cells along a side of a sub-box. */
  readonly #mesh: number;
  readonly #stepsPerBin: number;
  readonly #steps: Uint16Array;
  /** For each offset that occurs, given as the sub-box that sub-box 0 is moved to, its share of each bin. */
  readonly #shares: Float64Array[] = [];

  private constructor(grid: SubBoxes, bins: number, pacer: Pacer) {
    [this.#grid, this.#bins, this.#pacer, this.#patches] = [grid, bins, pacer, product(grid.divisions)];
    this.#mesh = clamp(Math.floor(Math.cbrt(MESH.budget / this.#patches)), MESH);
    this.#stepsPerBin = clamp(2 * Math.floor(COARSE.budget / (2 * bins * this.#patches)), COARSE);
    this.#steps = new Uint16Array(bins * this.#stepsPerBin * STEP_LENGTH);
  }

  static async of(separations: Separations, grid: SubBoxes, bins: number, pacer: Pacer): Promise<Moves> {
    const moves = new Moves(grid, bins, pacer), separation = new Float64Array(3);
    const perBin = Math.max(moves.#stepsPerBin, clamp(2 * Math.floor(FINE.budget / (2 * bins)), FINE));
    await pacer.inChunks(bins, (start, end) => {
      for (let bin = start; bin < end; bin++) {
        for (let index = 0; index < perBin; index++) {
          separations(bin, bin * perBin + index, separation);
          moves.#follow(separation, bin, index, 1 / perBin);
        }
      }
    }, perBin);
    return moves;
  }

  /** Adds the pairs that uniform points have with `data`, or with each other. Over all patches they are `expected`. */
  async addTo(resampler: Resampler, expected: Float64Array, data?: Points): Promise<void> {
    const grid = this.#grid, table = data && await this.#cumulativeWeights(data), volume = (this.#mesh + 1) ** 3;
    const values = this.#shares.map((share) => share.slice());
    for (let patch = 0; patch < this.#patches; patch++) {
      const own = table?.subarray(patch * volume, (patch + 1) * volume), weight = own?.at(-1) ?? 1 / this.#patches;
      this.#shares.forEach((share, offset) => share.forEach((part, bin) => values[offset][bin] = weight * part));
      if (own !== undefined) this.#addContrast(values, own);
      const [x, y, z] = cellOf(grid, patch);
      for (const [offset, moved] of values.entries()) {
        if (moved === undefined) continue;
        const [dx, dy, dz] = cellOf(grid, offset);
        for (let bin = 0; bin < moved.length; bin++) moved[bin] *= expected[bin];
        await resampler.add(patch, boxAt(grid, x + dx, y + dy, z + dz), moved);
      }
      if (this.#pacer.isDue) await this.#pacer.pause();
    }
  }

  #follow(separation: Float64Array, bin: number, index: number, weight: number): void {
    const { sides, divisions } = this.#grid;
    const x = separation[0] / sides[0] * divisions[0], y = separation[1] / sides[1] * divisions[1];
    const z = separation[2] / sides[2] * divisions[2];
    // The share of each side that moves on by one sub-box more than the rest.
    const far: Triple = [x - Math.floor(x), y - Math.floor(y), z - Math.floor(z)];
    const isStep = index < this.#stepsPerBin, step = (bin * this.#stepsPerBin + index) * STEP_LENGTH;
    for (let corner = 0; corner < CORNERS; corner++) {
      const farX = corner >> 2, farY = (corner >> 1) & 1, farZ = corner & 1;
      const offset = boxAt(this.#grid, Math.floor(x) + farX, Math.floor(y) + farY, Math.floor(z) + farZ);
      const volume = (farX ? far[0] : 1 - far[0]) * (farY ? far[1] : 1 - far[1]) * (farZ ? far[2] : 1 - far[2]);
      (this.#shares[offset] ??= new Float64Array(this.#bins))[bin] += weight * volume;
      if (isStep) this.#steps[step + 3 + corner] = offset;
    }
    // Rounding up or down in turn puts the cut, on average, where it belongs.
    const dither = (bin * this.#stepsPerBin + index) * GOLDEN_RATIO % 1;
    for (let axis = 0; isStep && axis < 3; axis++) this.#steps[step + axis] = (1 - far[axis]) * this.#mesh + dither;
  }

  /** For each patch and mesh node, the share of the data's weight that lies in the patch and below the node on all axes. */
  async #cumulativeWeights({ positions, weights, patches }: Points): Promise<Float64Array> {
    const mesh = this.#mesh, nodes = mesh + 1, table = new Float64Array(this.#patches * nodes ** 3);
    const point = new Float64Array(3);
    await this.#pacer.inChunks(positions.size, (start, end) => {
      for (let row = start; row < end; row++) {
        positions.place(row, point, 0);
        let node = patches!.indices[row];
        for (let axis = 0; axis < 3; axis++) {
          const place = inSubBoxes(this.#grid, axis, point[axis]);
          node = node * nodes + Math.min(mesh, 1 + Math.floor((place - Math.floor(place)) * mesh));
        }
        table[node] += weightAt(weights.values, row) / weights.sum;
      }
    });
    for (const stride of [1, nodes, nodes * nodes]) {
      for (let start = 0; start < table.length; start += stride * nodes) {
        for (let node = start + stride; node < start + stride * nodes; node++) table[node] += table[node - stride];
      }
    }
    return table;
  }

  /** Adds how much more of a patch's weight each corner holds than its volume would. */
  #addContrast(values: Float64Array[], table: Float64Array): void {
    const mesh = this.#mesh, nodes = mesh + 1, steps = this.#steps, density = table.at(-1)! / mesh ** 3;
    const corners = new Float64Array(CORNERS);
    for (let index = 0, step = 0; step < steps.length; index++, step += STEP_LENGTH) {
      for (let corner = 0; corner < CORNERS; corner++) {
        const x = corner & 4 ? mesh : steps[step], y = corner & 2 ? mesh : steps[step + 1];
        const z = corner & 1 ? mesh : steps[step + 2];
        corners[corner] = table[(x * nodes + y) * nodes + z] - density * x * y * z;
      }
      // Along each axis, the far part is the whole less the near part.
      for (let bit = 1; bit < CORNERS; bit *= 2) {
        for (let corner = bit; corner < CORNERS; corner = (corner + 1) | bit) corners[corner] -= corners[corner ^ bit];
      }
      const bin = Math.floor(index / this.#stepsPerBin);
      for (let corner = 0; corner < CORNERS; corner++) {
        values[steps[step + 3 + corner]][bin] += corners[corner] / this.#stepsPerBin;
      }
    }
  }
}

function clamp(value: number, { least, most }: { least: number; most: number }): number {
  return Math.max(least, Math.min(most, value));
}
