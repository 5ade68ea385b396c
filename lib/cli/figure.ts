/** The settings of a figure, and drawing it. */
import type { Result } from "../core/mod.ts";
import { correlate, type Correlation, type Estimator } from "../estimators/mod.ts";
import type { Figure, PlotOptions, Plottable } from "../plot/mod.ts";
import { PATCHES, twoColumns } from "./settings/file_values.ts";
import type { Group, ValueType } from "./settings/setting.ts";
import { choice, itemsOf, NUMBER, NUMBERS, RANGE, SWITCH, text, textOf, texts, WHOLE } from "./settings/value_types.ts";
import { UsageError } from "./usage_error.ts";

const SCALE = choice("log", "linear");

const NAMES: ValueType = {
  placeholder: "NAME,...",
  parse: (given, name) => itemsOf(given).map((item) => textOf(item, name)),
};

const MODELS: ValueType = {
  placeholder: "FILE",
  repeats: true,
  parse: (given, name, inputs) =>
    Promise.all(
      [given].flat().map(async (label) => ({ ...await twoColumns("x", "y").parse(label, name, inputs)!, label })),
    ),
};

export const FIGURE: Group = {
  title: "Figure",
  settings: [
    { key: "type", type: choice("curve", "map", "correlation", "void"), help: "by default, what suits the result" },
    { key: "title", type: text("TEXT"), help: "the text above it" },
    { key: "labels", flag: "label", type: texts("TEXT"), help: "the legend; repeat it for each result" },
    { key: "xLabel", type: text("TEXT"), help: "the text of an axis; also --y-label" },
    { key: "yLabel", type: text("TEXT") },
    { key: "xScale", type: SCALE, help: "the scale of an axis; also --y-scale" },
    { key: "yScale", type: SCALE },
    { key: "xRange", type: RANGE, help: "the limits of an axis; also --y-range, --ratio-range, --color-range" },
    ...["yRange", "ratioRange", "colorRange"].map((key) => ({ key, type: RANGE })),
    { key: "width", type: WHOLE, help: "in pixels (560); also --height" },
    { key: "height", type: WHOLE },
    { key: "units", type: text("TEXT"), help: "the unit of length, where the result does not tell it" },
    { key: "models", flag: "model", type: MODELS, help: "a curve, as two columns; may be repeated" },
    { key: "components", type: NAMES, help: "the columns of a field's correlation to draw, such as xip" },
    { key: "pair", type: { ...NUMBERS, placeholder: "I,J" }, help: "draw only this pair of redshift bins" },
    { key: "ratio", type: SWITCH, help: "add the ratios to the first model, or else to the first result" },
    { key: "power", type: NUMBER, help: "multiply by this power of the separation" },
    { key: "smooth", type: NUMBER, help: "smooth a map over this many bins" },
    { key: "contours", type: NUMBERS, help: "the levels of its contours" },
    { key: "mirror", type: SWITCH, help: "reflect it about zero; or --no-mirror" },
    { key: "patches", type: PATCHES, help: "colour a catalog by the patches of this result" },
    { key: "maxPoints", type: WHOLE, help: "the most points of a catalog to draw (20000)" },
  ],
};

/** Unlike other outputs, a figure cannot be gzipped. */
export function checkFigureName(setting: string, path: string): void {
  if (!/\.svg$/i.test(path)) throw new UsageError(`${setting} ${path}: the name must end in .svg`);
}

/** The drawing packages load here, so that a call without a figure never needs them. */
export async function draw(input: Plottable, options: PlotOptions): Promise<Figure> {
  const { plot } = await import("../plot/mod.ts");
  return plot(options.type === "map" ? await unprojected(input) : input, options);
}

/** A saved projection has its counts, and so the map that it came from. */
function unprojected(input: Plottable): Plottable | Promise<Correlation> {
  const [first, second] = [input].flat() as (Result & Partial<Pick<Correlation, "counts">>)[];
  if (second !== undefined || first.counts === undefined || first.kind === "correlate") return input;
  const estimator = first.options.estimator as Estimator | undefined;
  return correlate({ counts: first.counts, estimator, onWarning: () => {} });
}
