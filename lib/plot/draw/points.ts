/** The points of a catalog, coloured by patch. */
import { RADIANS, sum } from "../../core/mod.ts";
import type { PlotOptions } from "../options.ts";
import { extent } from "../spacing.ts";
import { plain, stringOf, type Text } from "../text.ts";
import { type Axis, axisOver, integers, numberText, type Tick } from "./axis.ts";

import { type Drawing, page } from "./page.ts";
import { marginFor, Panel } from "./panel.ts";
import { patchColors } from "./patch_colors.ts";
import { element, label } from "./svg.ts";

export interface Scatter {
  x: number[];
  y: number[];
  patches?: number[];
  /** Whether x and y are RA and Dec. */
  onSky: boolean;
  xLabel: Text;
  yLabel: Text;
  notes: string[];
}

/** The points of one patch, and the place of its number, in pixels. */
interface Patch {
  name: number;
  pixels: number[][];
  center: number[];
}

const MOST_NUMBERED_PATCHES = 100;
const ASPECT_LIMITS = [0.25, 2];

/** In degrees. */
const WIDE_FIELD = 70;

export function drawPoints(scatter: Scatter, options: PlotOptions): Drawing {
  const { onSky } = scatter, [x, y] = (["x", "y"] as const).map((name) => axisOf(name, scatter, options));
  const squeeze = onSky ? Math.cos(y.valueAt(0.5) * RADIANS) : 1, left = marginFor(y, 300);
  const shape = Math.abs((y.domain[1] - y.domain[0]) / ((x.domain[1] - x.domain[0]) * squeeze));
  const aspect = Math.min(ASPECT_LIMITS[1], Math.max(ASPECT_LIMITS[0], shape));
  const notes = aspect === shape ? scatter.notes : [[...scatter.notes, "The axes have different scales."].join(" ")];
  return page({ left, right: 18, aspect, isRigid: true, notes }, options, (box) => {
    const panel = new Panel(box, x, y), patches = patchesOf(scatter, panel);
    const spacing = Math.sqrt(box.width * box.height / scatter.x.length),
      size = Math.min(4, Math.max(1.1, 0.6 * spacing));
    const colors = patchColors(patches.map(({ pixels }) => pixels), 4 * spacing);
    // A stroke without length takes a tenth of the bytes of a circle.
    const dots = patches.map(({ pixels }, index) =>
      element("path", {
        stroke: colors[index],
        d: pixels.map(([x, y]) => `M${x.toFixed(1)} ${y.toFixed(1)}h.01`).join(""),
      })
    );
    const points = element("g", { class: "points", "stroke-width": size, "stroke-linecap": "round" }, ...dots);
    const isNumbered = onSky && scatter.patches !== undefined && patches.length <= MOST_NUMBERED_PATCHES;
    return [panel.draw("panel", [points, ...isNumbered ? patches.map(numberOn) : []], left)];
  });
}

function axisOf(name: "x" | "y", scatter: Scatter, options: PlotOptions): Axis {
  const isRa = scatter.onSky && name === "x";
  const axis = axisOver(name, extent(scatter[name]), {
    label: scatter[`${name}Label`],
    padding: 0.03,
    isReversed: isRa,
    range: options[`${name}Range`],
    text: options[`${name}Label`],
  });
  return scatter.onSky ? inDegrees(axis, isRa) : axis;
}

/** Wide axes get steps that divide the circle. RA is labelled from 0 to 360, wherever the circle was cut. */
function inDegrees(axis: Axis, wraps: boolean): Axis {
  const wrapped = (tick: Tick): Tick => {
    if (!wraps || tick.text === undefined || (tick.value >= 0 && tick.value < 360)) return tick;
    const decimals = stringOf(tick.text).split(".")[1]?.length;
    return { ...tick, text: numberText((tick.value % 360 + 360) % 360, { decimals }) };
  };
  const [low, high] = extent(axis.domain);
  const wideTicks = (count: number): Tick[] => {
    const step = [15, 30, 60].find((step) => (high - low) / step <= 1.4 * count) ?? 90;
    return integers(Math.ceil(3 * low / step), Math.floor(3 * high / step)).map((third) => {
      const value = third * step / 3;
      return { value, text: third % 3 === 0 ? plain(value) : undefined };
    });
  };
  return { ...axis, ticks: (count) => (high - low < WIDE_FIELD ? axis.ticks(count) : wideTicks(count)).map(wrapped) };
}

function patchesOf({ x, y, patches }: Scatter, panel: Panel): Patch[] {
  return [...Map.groupBy(x.keys(), (row) => patches?.[row] ?? 0)].sort(([a], [b]) => a - b).map(([name, rows]) => {
    const pixels = rows.map((row) => [panel.across(x[row]), panel.down(y[row])]);
    return { name, pixels, center: centerOf(pixels) };
  });
}

/** The mean of the points near the median, which stays inside a patch that the map's edge cuts in two. */
function centerOf(pixels: number[][]): number[] {
  const middle = pixels.toSorted(([a], [b]) => a - b).slice(pixels.length * 0.45, Math.ceil(pixels.length * 0.55));
  return [middle[middle.length >> 1][0], sum(middle.map(([, y]) => y)) / middle.length];
}

function numberOn({ name, center: [x, y] }: Patch): string {
  const text = label(plain(String(name)), x, y + 3.5, { size: 10 });
  return element("g", { stroke: "white", "stroke-width": 3.5, "stroke-linejoin": "round" }, text) + text;
}
