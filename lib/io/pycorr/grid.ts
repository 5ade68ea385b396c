/** A result's bins as pycorr has them, with both signs of mu or pi. */
import type { Correlation } from "../../estimators/mod.ts";
import { NumpyArray } from "./pickle.ts";

export class Grid {
  /** For each axis, its edges, and the middle of every bin along it. */
  readonly edges: NumpyArray[];
  readonly middles: NumpyArray[];
  /** Whether reading the columns backwards changes the sign of mu or pi, and nothing else. */
  readonly isSymmetric: boolean;
  readonly #shape: number[];
  /** The number of bins of mu or pi in the result, and for each column here, the one that it comes from. */
  readonly #width: number;
  readonly #sources: number[];

  /** With `isReversed`, counts become those of the same pairs in the other order. */
  constructor({ edges, piEdges, muEdges }: Correlation, isReversed = false) {
    const given = piEdges ?? muEdges, line = given?.[0] === 0 ? withBothSigns(given) : given;
    const axes = line === undefined ? [edges] : [edges, line];
    this.#shape = axes.map(({ length }) => length - 1);
    this.#width = given === undefined ? 1 : given.length - 1;
    const columns = Array.from({ length: this.#width }, (_, column) => column), backwards = columns.toReversed();
    this.#sources = line !== given ? [...backwards, ...columns] : isReversed && given?.[0]! < 0 ? backwards : columns;
    this.isSymmetric = line === undefined || line.every((edge, i) => Math.abs(edge + line.at(-1 - i)!) < 1e-9);
    this.edges = axes.map((axis) => new NumpyArray(axis));
    this.middles = axes.map((axis, index) => this.#tabulate((...place) => middleOf(axis, place[index])));
  }

  /** A sum over pairs. A bin of |mu| or |pi| gives half to each sign, which keeps both xi and the total. */
  sums(values: Float64Array): NumpyArray {
    const share = this.#width / this.#sources.length;
    return this.means(values.map((value) => share * value));
  }

  /** A mean over pairs, which both signs have in common. */
  means(values: Float64Array): NumpyArray {
    return this.#tabulate((row, column) => values[row * this.#width + this.#sources[column]]);
  }

  #tabulate(valueAt: (row: number, column: number) => number): NumpyArray {
    const columns = this.#sources.length, values = new Float64Array(this.#shape[0] * columns);
    return new NumpyArray(values.map((_, bin) => valueAt(Math.floor(bin / columns), bin % columns)), this.#shape);
  }
}

function withBothSigns(edges: Float64Array): Float64Array {
  return Float64Array.from([...edges.slice(1).reverse().map((edge) => -edge), ...edges]);
}

function middleOf(edges: Float64Array, bin: number): number {
  return (edges[bin] + edges[bin + 1]) / 2;
}
