/** Stars beside their models and residuals, two to a row, all as shares of the model's peak. */
import type { Image } from "../../core/mod.ts";
import { cellImage } from "../draw/cells.ts";
import { ColorScale } from "../draw/color_scale.ts";
import { type Drawing, page } from "../draw/page.ts";
import { type Box, element, INK, label, rectangle } from "../draw/svg.ts";
import { tileOf } from "../draw/tiles.ts";
import { extent } from "../spacing.ts";
import { counted, math, plain, type Text } from "../text.ts";
import { reachOf, SIDES, type SizedOptions } from "./common.ts";
import type { Compared, StarStamp, StarStamps } from "./statistics.ts";

interface Triple {
  images: Compared<Image<Float64Array>>;
  caption: Text;
  /** A hundredth of the model's peak. */
  percent: number;
  residualScale: ColorScale;
}

const NAMES = { data: "star", model: "model", residual: "star − model" };
const GAP = 4;
const CAPTION_ROOM = 30;
const LEFT = 14;

/** The brightness is linear below about this percentage of the peak, and logarithmic above, which shows the wings. */
const SOFTENING = 1;

export function drawStamps({ stamps, average }: StarStamps, options: SizedOptions): Drawing {
  const triples = [
    ...average ? [tripleOf(average, plain(`mean of ${counted(average.stars, "star")}`))] : [],
    ...stamps.map((stamp) => tripleOf(stamp, captionOf(stamp))),
  ];
  const brightness = new ColorScale(plain("star and model [% of peak]"), [-SOFTENING, 100], false, SOFTENING);
  const bar = extent(triples.map(({ residualScale }) => residualScale.margin))[1] + 10, right = brightness.margin + 4;
  const columns = Math.min(2, triples.length), rows = Math.ceil(triples.length / columns);
  const room = options.width - LEFT - right, side = (room / columns - bar - 2 * GAP) / 3;
  const aspect = (rows * (side + CAPTION_ROOM) - CAPTION_ROOM) / room;
  const isMasked = stamps.some(({ data }) => data.data.some(Number.isNaN));
  const notes = isMasked ? ["Grey pixels are masked."] : [];
  const layout = { left: LEFT, right, above: 14, below: 28, aspect, mostAspect: aspect, isRigid: true, notes };
  return page(layout, options, (box) => [
    ...triples.map((triple, index) => {
      const tile = tileOf(
        box,
        { columns, rows, across: 0, down: CAPTION_ROOM },
        index % columns,
        Math.floor(index / columns),
      );
      return drawTriple(triple, { ...tile, width: tile.width - bar }, brightness, index + columns >= triples.length);
    }),
    brightness.draw({ ...box, height: Math.min(box.height, 2 * side + CAPTION_ROOM) }),
  ]);
}

function captionOf({ index, u, v, reserved, flag }: StarStamp): Text {
  const roles = `${reserved ? ", reserved" : ""}${flag ? `, ${flag}` : ""}`;
  const [across, up] = [u, v].map((arcsec) => String(Math.round(arcsec)).replace("-", "−"));
  return math`star ${String(index)} at (*u*, *v*) = (${across}″, ${up}″)${roles}`;
}

function tripleOf(images: Triple["images"], caption: Text): Triple {
  const percent = reachOf(images.model.data, 1, 1) / 100, reach = reachOf(images.residual.data, 1, percent) / percent;
  return { images, caption, percent, residualScale: new ColorScale(plain("% of peak"), [-reach, reach], true) };
}

function drawTriple(triple: Triple, box: Box, brightness: ColorScale, isLowest: boolean): string {
  const { images, caption, percent, residualScale } = triple;
  const panels = SIDES.map((side, column) => {
    const own = tileOf(box, { columns: 3, rows: 1, across: GAP, down: 0 }, column, 0);
    const scale = side === "residual" ? residualScale : brightness;
    const pixels = sharpImage(images[side], percent, scale, own);
    return element("svg", { x: own.left, y: own.top, width: own.width, height: own.height }, pixels) +
      rectangle(own, { fill: "none", stroke: INK, "stroke-width": 0.8 }) +
      label(plain(isLowest ? NAMES[side] : ""), own.left + own.width / 2, own.top + own.height + 17, {
        size: 13,
        room: own.width,
      });
  });
  const title = label(caption, box.left, box.top - 6, { size: 12.5, anchor: "start", room: box.width });
  return element("g", { class: "stamp" }, title, ...panels, residualScale.draw(box));
}

/** Each pixel is repeated, since some viewers blur an image whatever it asks for. */
function sharpImage({ data, width, height }: Image, unit: number, scale: ColorScale, box: Box): string {
  const repeats = Math.ceil(2 * box.width / Math.max(width, height));
  const valueAt = (x: number, y: number): number =>
    data[Math.floor(y / repeats) * width + Math.floor(x / repeats)] / unit;
  return cellImage([repeats * width, repeats * height], valueAt, scale, box);
}
