/** The points of a catalog, coloured by patch. */
import { RADIANS, sum } from "../../core/mod.ts";
import type { PlotOptions } from "../options.ts";
import { extent } from "../spacing.ts";
import { plain, stringOf, type Text } from "../text.ts";
import { type Axis, axisOver, numberText, type Tick } from "./axis.ts";
import { PALETTE } from "./colors.ts";
import { type Drawing, page } from "./page.ts";
import { marginFor, Panel } from "./panel.ts";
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

/** The points of one patch, and their mean, in pixels. */
interface Patch {
  name: number;
  pixels: number[][];
  center: number[];
}

const MOST_NUMBERED_PATCHES = 100;
const ASPECT_LIMITS = [0.25, 2];

export function drawPoints(scatter: Scatter, options: PlotOptions): Drawing {
  const { onSky, notes } = scatter, padding = 0.03;
  const xOptions = { label: scatter.xLabel, padding, range: options.xRange, text: options.xLabel, isReversed: onSky };
  const along = axisOver("x", extent(scatter.x), xOptions), x = onSky ? asRightAscension(along) : along;
  const y = axisOver("y", extent(scatter.y), {
    label: scatter.yLabel,
    padding,
    range: options.yRange,
    text: options.yLabel,
  });
  const squeeze = onSky ? Math.cos(y.valueAt(0.5) * RADIANS) : 1, left = marginFor(y, 300);
  const shape = Math.abs((y.domain[1] - y.domain[0]) / ((x.domain[1] - x.domain[0]) * squeeze));
  const aspect = Math.min(ASPECT_LIMITS[1], Math.max(ASPECT_LIMITS[0], shape));
  return page({ left, right: 18, aspect, isRigid: true, notes }, options, (box) => {
    const panel = new Panel(box, x, y), patches = patchesOf(scatter, panel), colors = colorsOf(patches);
    const size = Math.min(4, Math.max(1.1, 0.6 * Math.sqrt(box.width * box.height / scatter.x.length)));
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

/** Labels from 0 to 360, wherever the circle was cut. */
function asRightAscension(axis: Axis): Axis {
  const wrapped = (tick: Tick): Tick => {
    if (tick.text === undefined || (tick.value >= 0 && tick.value < 360)) return tick;
    const decimals = stringOf(tick.text).split(".")[1]?.length;
    return { ...tick, text: numberText((tick.value % 360 + 360) % 360, decimals) };
  };
  const [low, high] = extent(axis.domain), step = [15, 30, 60].find((step) => (high - low) / step <= 7) ?? 90;
  if (high - low < 70) return { ...axis, ticks: (count) => axis.ticks(count).map(wrapped) };
  // Steps that divide the circle stay round across RA 0.
  const minor = step / 3, first = Math.ceil(low / minor);
  const ticks = Array.from({ length: Math.floor(high / minor) - first + 1 }, (_, index) => {
    const value = (first + index) * minor;
    return wrapped({ value, text: value % step === 0 ? plain(value) : undefined });
  });
  return { ...axis, ticks: () => ticks };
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

/** Each patch takes the colour whose nearest use is farthest away, so that neighbours differ. */
function colorsOf(patches: Patch[]): string[] {
  const users = PALETTE.map((): number[][] => []);
  return patches.map(({ center: [x, y] }) => {
    const distances = users.map((centers) =>
      centers.reduce((least, [u, v]) => Math.min(least, (u - x) ** 2 + (v - y) ** 2), Infinity)
    );
    const choice = distances.indexOf(Math.max(...distances));
    users[choice].push([x, y]);
    return PALETTE[choice];
  });
}

function numberOn({ name, center: [x, y] }: Patch): string {
  const text = label(plain(String(name)), x, y + 3.5, { size: 10 });
  return element("g", { stroke: "white", "stroke-width": 2.5, "stroke-linejoin": "round" }, text) + text;
}
