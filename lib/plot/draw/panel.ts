/** A framed pair of axes, and the marks that Observable Plot draws between them. */
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import type { Axis, Tick } from "./axis.ts";
import { type Box, element, INK, label, rectangle, rounded, widthOf } from "./svg.ts";

export const TICK_SIZE = 12.5;

/** The room below a panel for its ticks and label. */
export const BOTTOM_MARGIN = 48;

/** About this many pixels lie between the labels of ticks. */
const TICK_SPACING = { x: 75, y: 50 };

interface Drawn {
  innerHTML: string;
  querySelector(selector: string): { remove(): void } | null;
}

export class Panel {
  constructor(readonly box: Box, readonly x: Axis, readonly y: Axis) {}

  /** In pixels from the panel's left. */
  across(value: number): number {
    return this.x.shareOf(value) * this.box.width;
  }

  /** In pixels from the panel's top. */
  down(value: number): number {
    return (1 - this.y.shareOf(value)) * this.box.height;
  }

  /** Marks in the units of the axes, as content for `draw`. */
  marks(marks: Plot.Markish[]): string {
    const scaleOf = ({ isLog, domain }: Axis): Plot.ScaleOptions => ({ type: isLog ? "log" : "linear", domain });
    return render(this.box, marks, scaleOf(this.x), scaleOf(this.y));
  }

  /** The frame around content in the panel's pixels, which is clipped. `margin` is the room to the left. */
  draw(name: string, content: string[], margin: number, { hasXLabels = true, hasYLabels = true } = {}): string {
    const { left, top, width, height } = this.box, bottom = top + height;
    const xTicks = this.x.ticks(Math.max(3, width / TICK_SPACING.x)), yTicks = verticalTicks(this.y, height);
    const lengthOf = ({ text }: Tick): number => text ? 6 : 3;
    const strokes = [
      ...xTicks.map((tick) => {
        const x = rounded(left + this.across(tick.value));
        return `M${x} ${rounded(top)}v${lengthOf(tick)}M${x} ${rounded(bottom)}v-${lengthOf(tick)}`;
      }),
      ...yTicks.map((tick) => {
        const y = rounded(top + this.down(tick.value));
        return `M${rounded(left)} ${y}h${lengthOf(tick)}M${rounded(left + width)} ${y}h-${lengthOf(tick)}`;
      }),
    ];
    const xLabels = [
      ...xTicks.map(({ value, text = [] }) => label(text, left + this.across(value), bottom + 18, { size: TICK_SIZE })),
      xTitle(this.x, this.box),
    ];
    const yLabels = [
      ...yTicks.map(({ value, text = [] }) =>
        label(text, left - 6, top + this.down(value) + 4.5, { size: TICK_SIZE, anchor: "end" })
      ),
      yTitle(this.y, this.box, margin),
    ];
    return element(
      "g",
      { class: name },
      element("svg", { x: left, y: top, width, height, overflow: "hidden" }, ...content),
      element("path", { d: strokes.join(""), stroke: INK, "stroke-width": 0.8, fill: "none" }),
      rectangle(this.box, { fill: "none", stroke: INK }),
      element("g", { class: "x-axis" }, ...hasXLabels ? xLabels : []),
      element("g", { class: "y-axis" }, ...hasYLabels ? yLabels : []),
    );
  }
}

export function xTitle(axis: Axis, { left, top, width, height }: Box): string {
  return label(axis.label, left + width / 2, top + height + 39, { room: width + 40 });
}

export function yTitle(axis: Axis, { left, top, height }: Box, margin: number): string {
  return label(axis.label, left - margin + 20, top + height / 2, { upright: true, room: height + 30 });
}

/** The room that a vertical axis of about this height needs for its ticks and label. */
export function marginFor(axis: Axis, height: number): number {
  return 38 + Math.ceil(Math.max(0, ...verticalTicks(axis, height).map(({ text = [] }) => widthOf(text, TICK_SIZE))));
}

/** The marks' elements, without Plot's style sheet, which would reach into a page that embeds the figure. */
export function render(
  { width, height }: Pick<Box, "width" | "height">,
  marks: Plot.Markish[],
  x: Plot.ScaleOptions,
  y: Plot.ScaleOptions,
): string {
  const { document } = parseHTML("<html></html>") as unknown as Pick<Plot.PlotOptions, "document">;
  const drawn = Plot.plot({ document, width, height, margin: 0, axis: null, x, y, marks }) as unknown as Drawn;
  drawn.querySelector("style")?.remove();
  // Plot shifts marks by half a pixel for screens of low density, which would set them off from the ticks.
  return drawn.innerHTML.replaceAll(' transform="translate(0.5,0.5)"', "").replace(/(\.\d{3})\d+(?![\de])/g, "$1");
}

function verticalTicks(axis: Axis, height: number): Tick[] {
  return axis.ticks(Math.max(3, height / TICK_SPACING.y));
}
