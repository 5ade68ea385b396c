/** Plans the objects of one file, has them drawn, and writes it with its extra outputs. */
import type { Image, Table } from "../../core/mod.ts";
import { endingOf, TABLE_ENDINGS, writeCube, writeImages, writeTable } from "../../io/mod.ts";
import { Canvas } from "./canvas.ts";
import type { Studio } from "./drawing/mod.ts";
import { type Extra, fileMoment, type FilePlan, imageAt, outputAt } from "./file_plans.ts";
import { type Place, withFiles } from "./language/mod.ts";
import { layoutOf, planStamp, type Size } from "./scene/mod.ts";
import { type Row, truthRow, truthTable } from "./truth.ts";

export interface Workshop {
  studio: Studio;
  /** Hears of each object that is finished. */
  onObject(): void;
  /** Writes a file at this path, or at another if it may not. */
  write(path: string, write: (path: string) => Promise<void>): Promise<void>;
}

/** Plans a file's first object and no more, which finds most faults of a config before anything is drawn. */
export function rehearse({ job, counters, objectCounts }: FilePlan): Promise<void> {
  const image = imageAt(fileMoment(job, counters), 0, 0);
  return withFiles(() => {
    const { layout } = new Canvas(image, layoutOf(image));
    const stamp = objectCounts[0] > 0 ? planStamp(image.moment, layout, 0) : undefined;
    if (stamp?.drawing) truthRow(stamp.moment);
  });
}

export class FileMaker {
  readonly #canvases: Canvas[] = [];
  readonly #rows: Row[] = [];
  readonly #output: Place;
  /** The size of a cube's planes. */
  #plane?: Size;

  constructor(readonly plan: FilePlan, readonly workshop: Workshop) {
    this.#output = outputAt(fileMoment(plan.job, plan.counters));
  }

  /** The file is written later, once the studio has drawn its stamps. */
  async start(): Promise<void> {
    let objects = 0;
    for (const [index, count] of this.plan.objectCounts.entries()) {
      await this.#startImage(imageAt(this.#output.moment, index, objects), count);
      objects += count;
    }
    this.workshop.studio.afterwards(() => this.#write());
  }

  async #startImage(image: Place, count: number): Promise<void> {
    const { studio, onObject } = this.workshop;
    const canvas = await withFiles(() => new Canvas(image, layoutOf(image, this.#plane))), { layout } = canvas;
    this.#canvases.push(canvas);
    for (let index = 0; index < count; index++) {
      const stamp = await withFiles(() => planStamp(image.moment, layout, index)), { drawing } = stamp;
      this.#checkPlane(image, layout.size ?? stamp.size);
      if (drawing && this.#output.has("truth")) this.#rows.push(await withFiles(() => truthRow(stamp.moment)));
      if (drawing === undefined) {
        canvas.skip(stamp);
        onObject();
        continue;
      }
      await studio.draw(drawing.psf ? [drawing.object, drawing.psf] : [drawing.object], (drawn) => {
        canvas.add(stamp, drawn);
        onObject();
      });
    }
    studio.afterwards(() => canvas.finish());
  }

  #checkPlane(image: Place, size?: Size): void {
    if (this.plan.type !== "DataCube" || size === undefined) return;
    this.#plane ??= size;
    if (String(size) === String(this.#plane)) return;
    throw image.error(`the planes of a cube are ${this.#plane.join(" x ")}, but one is ${size.join(" x ")}`);
  }

  async #write(): Promise<void> {
    const { type, path, targets } = this.plan, { write } = this.workshop;
    const parts = new Map(targets.map(({ extra }) => [extra, this.#parts(extra)]));
    const images = this.#canvases.map((canvas) => canvas.layer("main"));
    const further = targets.filter(({ hdu }) => hdu).sort((a, b) => a.hdu! - b.hdu!).flatMap(({ extra }) =>
      parts.get(extra)!
    );
    // The main file comes last, so that `noclobber` never takes an interrupted set for a whole one.
    for (const { extra, path } of targets) if (path) await write(path, (to) => writeExtra(parts.get(extra)!, to));
    await write(path, (to) => type === "DataCube" ? writeCube(images, to) : writeImages([...images, ...further], to));
  }

  #parts(extra: Extra): (Image | Table)[] {
    if (extra === "truth") return [truthTable(this.#rows, this.#output.at("truth").at("columns"))];
    return this.#canvases.map((canvas) => canvas.layer(extra));
  }
}

function writeExtra(parts: (Image | Table)[], path: string): Promise<void> {
  if (!("rowCount" in parts[0])) return writeImages(parts, path);
  return writeTable(parts[0], path, TABLE_ENDINGS.includes(endingOf(path)) ? {} : { format: "text" });
}
