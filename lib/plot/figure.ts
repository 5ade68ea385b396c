import { type Destination, pathOf, writeAtomically } from "../io/mod.ts";

/** What `plot` returns. As the last value of a notebook's cell, it displays itself. */
export interface Figure {
  /** One standalone `<svg>` element, with its background, legend and colour bar. */
  readonly svg: string;
  /** The same as `svg`. */
  toString(): string;
  /** Writes the figure to a file that ends in `.svg`. An existing file is replaced only once the new one is complete. */
  save(path: string | URL): Promise<void>;
}

export class SvgFigure implements Figure {
  readonly #summary: string;

  constructor(readonly svg: string, summary: string) {
    this.#summary = summary;
  }

  toString(): string {
    return this.svg;
  }

  async save(destination: Destination): Promise<void> {
    const path = await pathOf("save", destination);
    if (!/\.svg$/i.test(path)) throw new RangeError(`${path}: a figure's file must end in .svg`);
    await writeAtomically(path, [new TextEncoder().encode(this.svg)]);
  }

  [Symbol.for("Jupyter.display")](): Record<string, string> {
    return { "image/svg+xml": this.svg, "text/plain": this.#summary };
  }

  [Symbol.for("Deno.customInspect")](): string {
    return this.#summary;
  }
}
