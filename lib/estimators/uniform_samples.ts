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
const FINE = { budget: 2 ** 18, least: 32, most: 2048 };
const COARSE = { budget: 2 ** 20, least: 8, most: 2048 };

/** The data's contrast is kept on a mesh of about this many cells. */
const MESH = { budget: 2 ** 19, least: 4, most: 32 };

const CORNERS = 8;

/**
 * A step is, for one separation, the mesh plane that cuts each axis, and then the offset that each corner moves by.
 * A corner's number has the bits 4, 2 and 1 if it is the far part along x, y and z.
 */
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
    const moved = this.#shares.map((shares) => shares.map((share, bin) => share * expected[bin]));
    const values = moved.map((pairs) => pairs.map((all) => all / this.#patches));
    for (let patch = 0; patch < this.#patches; patch++) {
      if (table !== undefined) {
        const own = table.subarray(patch * volume, (patch + 1) * volume);
        moved.forEach((pairs, offset) => scale(pairs, own.at(-1)!, values[offset]));
        this.#addContrast(values, own, expected);
      }
      const [x, y, z] = cellOf(grid, patch);
      for (const offset of Object.keys(values).map(Number)) {
        const [dx, dy, dz] = cellOf(grid, offset);
        await resampler.add(patch, boxAt(grid, x + dx, y + dy, z + dz), values[offset]);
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
    const point = new Float64Array(3), grid = this.#grid, { indices } = patches!, { values, sum } = weights;
    await this.#pacer.inChunks(positions.size, (start, end) => {
      // Finding the nodes first lets the processor fetch many of them at once when it adds to them.
      const found = new Uint32Array(end - start);
      for (let row = start; row < end; row++) {
        positions.place(row, point, 0);
        const x = nodeAbove(inSubBoxes(grid, 0, point[0]), mesh), y = nodeAbove(inSubBoxes(grid, 1, point[1]), mesh);
        found[row - start] = ((indices[row] * nodes + x) * nodes + y) * nodes +
          nodeAbove(inSubBoxes(grid, 2, point[2]), mesh);
      }
      for (let row = start; row < end; row++) table[found[row - start]] += weightAt(values, row) / sum;
    });
    for (const stride of [1, nodes, nodes * nodes]) {
      for (let start = 0; start < table.length; start += stride * nodes) {
        for (let node = start + stride; node < start + stride * nodes; node++) table[node] += table[node - stride];
      }
    }
    return table;
  }

  /** Adds how much more of a patch's weight each corner holds than its volume would. */
  #addContrast(values: Float64Array[], table: Float64Array, expected: Float64Array): void {
    const m = this.#mesh, steps = this.#steps, perBin = this.#stepsPerBin, density = table.at(-1)! / m ** 3;
    const below = (x: number, y: number, z: number): number =>
      table[(x * (m + 1) + y) * (m + 1) + z] - density * x * y * z;
    for (let bin = 0, step = 0; bin < this.#bins; bin++) {
      for (let index = 0, weight = expected[bin] / perBin; index < perBin; index++, step += STEP_LENGTH) {
        const x = steps[step], y = steps[step + 1], z = steps[step + 2];
        // These are near along the axes that they name, and whole along the others; or, if "only", far along those.
        const xyz = below(x, y, z), xy = below(x, y, m), xz = below(x, m, z), yz = below(m, y, z);
        const xOnly = below(x, m, m) - xy - xz + xyz,
          yOnly = below(m, y, m) - xy - yz + xyz,
          zOnly = below(m, m, z) - xz - yz + xyz;
        values[steps[step + 3]][bin] += weight * xyz;
        values[steps[step + 4]][bin] += weight * (xy - xyz);
        values[steps[step + 5]][bin] += weight * (xz - xyz);
        values[steps[step + 6]][bin] += weight * xOnly;
        values[steps[step + 7]][bin] += weight * (yz - xyz);
        values[steps[step + 8]][bin] += weight * yOnly;
        values[steps[step + 9]][bin] += weight * zOnly;
        // The whole patch has no contrast.
        values[steps[step + 10]][bin] -= weight * (xOnly + yOnly + zOnly + xy + xz + yz - 2 * xyz);
      }
    }
  }
}

function scale(values: Float64Array, factor: number, out: Float64Array): void {
  for (let i = 0; i < values.length; i++) out[i] = factor * values[i];
}

/** The mesh node that follows a coordinate, which is in units of a sub-box's side, within its sub-box. */
function nodeAbove(place: number, mesh: number): number {
  return Math.min(mesh, 1 + ((place - Math.floor(place)) * mesh | 0));
}

function clamp(value: number, { least, most }: { least: number; most: number }): number {
  return Math.max(least, Math.min(most, value));
}
