/** From values to colours, and the bar that explains them. */
import type { Text } from "../text.ts";
import { axisOver, decadeSteps, numberText } from "./axis.ts";
import { MISSING, ramp } from "./colors.ts";
import { TICK_SIZE } from "./panel.ts";
import { type Box, element, INK, label, rectangle, rounded, widthOf } from "./svg.ts";

/** Odd, so that 0 has the middle colour of a diverging scheme. */
const SHADES = 127;
const BAR = { gap: 12, width: 14 };
const LEAST_TICK_GAP = 17;

export class ColorScale {
  /** The last is for what has no value. */
  readonly colors: string[];
  readonly #stretch: (value: number) => number;
  readonly #ticks: number[];

  /**
   * A signed scale is white at 0. With `softening`, it is linear within about that distance of 0 and logarithmic beyond.
   */
  constructor(readonly label: Text, readonly range: readonly [number, number], isSigned: boolean, softening?: number) {
    this.#stretch = softening === undefined ? Number : (value) => Math.asinh(value / softening);
    const [low, high] = range.map(this.#stretch), reach = 2 * Math.max(-low, high);
    const shades = isSigned ? ramp("burd", SHADES, 0.5 + low / reach, 0.5 + high / reach) : ramp("viridis", SHADES);
    this.colors = [...shades, MISSING];
    this.#ticks = ticksOf(range, softening);
  }

  /** The room that the bar needs to the right of a panel. */
  get margin(): number {
    return BAR.gap + BAR.width + 38 + Math.max(...this.#ticks.map((tick) => widthOf(this.#textOf(tick), TICK_SIZE)));
  }

  /** A place in `colors`. */
  shadeOf(value: number): number {
    if (!Number.isFinite(value)) return SHADES;
    return Math.min(SHADES - 1, Math.max(0, Math.round(this.#shareOf(value) * (SHADES - 1))));
  }

  /** The bar beside a panel, with a line at each level. */
  draw(panel: Box, levels: number[] = []): string {
    const { top, height } = panel, left = panel.left + panel.width + BAR.gap, right = left + BAR.width;
    const yOf = (value: number): number => rounded(top + (1 - this.#shareOf(value)) * height);
    // Each shade runs to the top and lies under the next, which leaves no seams.
    const shades = this.colors.slice(0, SHADES).map((fill, shade) =>
      rectangle({ left, top, width: BAR.width, height: height * Math.min(1, 1 - (shade - 0.5) / (SHADES - 1)) }, {
        fill,
      })
    );
    const ticks: number[] = [];
    for (const tick of this.#ticks) {
      if (ticks.every((other) => Math.abs(yOf(other) - yOf(tick)) >= LEAST_TICK_GAP)) ticks.push(tick);
    }
    const strokes = [
      ...ticks.map((tick) => `M${rounded(right)} ${yOf(tick)}h3`),
      ...levels.filter((level) => isIn(this.range, level)).map((level) =>
        `M${rounded(left)} ${yOf(level)}h${BAR.width}`
      ),
    ];
    return element(
      "g",
      { class: "color-bar" },
      ...shades,
      rectangle({ left, top, width: BAR.width, height }, { fill: "none", stroke: INK }),
      element("path", { d: strokes.join(""), stroke: INK, "stroke-width": 0.8 }),
      ...ticks.map((tick) =>
        label(this.#textOf(tick), right + 6, yOf(tick) + 4.5, { size: TICK_SIZE, anchor: "start" })
      ),
      label(this.label, left - BAR.gap + this.margin - 12, top + height / 2, { upright: true, room: height + 20 }),
    );
  }

  #textOf(tick: number): Text {
    return numberText(tick, { usesPowers: this.range[1] >= 1e5 || undefined });
  }

  #shareOf(value: number): number {
    const low = this.#stretch(this.range[0]);
    return (this.#stretch(value) - low) / (this.#stretch(this.range[1]) - low);
  }
}

function isIn([min, max]: readonly [number, number], value: number): boolean {
  return value >= min && value <= max;
}

/** The most wanted first. */
function ticksOf(range: readonly [number, number], softening: number | undefined): number[] {
  const steps = (mantissa: number): number[] =>
    decadeSteps(softening!, Math.max(-range[0], range[1]), [mantissa]).flatMap((step) => [step, -step]);
  const among = (mantissas: number[]): number[] => [0, ...mantissas.flatMap(steps)].filter((tick) => isIn(range, tick));
  if (softening !== undefined && among([1, 2, 5]).length > 2) return among(among([1]).length > 4 ? [1] : [1, 2, 5]);
  return axisOver("color", [...range], { label: [] }).ticks(5).filter(({ text }) => text).map(({ value }) => value);
}
