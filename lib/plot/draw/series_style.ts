/** How series are told apart, and the legend that says so. */
import * as Plot from "@observablehq/plot";
import { joined, plain, stringOf, type Text } from "../text.ts";
import { distinctColors } from "./colors.ts";
import type { Series } from "./curves.ts";
import { KEY, type LegendEntry } from "./page.ts";
import { render } from "./panel.ts";
import { element, INK } from "./svg.ts";

const SYMBOLS = ["circle", "square", "triangle", "diamond", "star", "cross", "wye"] as const;
const DASHES = ["none", "7 4", "9 3 2 3", "3 3", "14 4", "9 3 2 3 2 3"];

/** For the negative stretches of a model on a log axis. */
export const DOTTED = "1 3";

/** Colour tells the curves of a result apart, and shape the results. Where only one of those varies, both tell it. */
export class SeriesStyle {
  readonly #parts: Map<string, Text>;
  readonly #colors: string[];

  constructor(readonly data: Series[], readonly models: Series[]) {
    this.#parts = new Map(data.flatMap(({ part }) => part ? [[stringOf(part), part]] : []));
    this.#colors = distinctColors(this.#byPart ? this.#parts.size : firstOfEach(data).length);
  }

  get #byPart(): boolean {
    return this.#parts.size > 1;
  }

  get #isAlone(): boolean {
    return this.data.every(({ source }) => source === 0);
  }

  #colorIndexOf({ part, source }: Series): number {
    return this.#byPart ? [...this.#parts.keys()].indexOf(stringOf(part)) : source;
  }

  colorOf(series: Series): string {
    return this.#colors[this.#colorIndexOf(series)] ?? INK;
  }

  dotOf(series: Series, isOpen: boolean): Plot.DotOptions {
    return dot(this.#isAlone ? this.#colorIndexOf(series) : series.source, this.colorOf(series), isOpen);
  }

  lineOf(model: Series): { stroke: string; strokeWidth: number; strokeDasharray: string } {
    const stroke = this.#byPart ? this.colorOf(model) : INK;
    return { stroke, strokeWidth: 1.3, strokeDasharray: DASHES[model.source % DASHES.length] };
  }

  legend(negatives: { inData: boolean; inModels: boolean }): LegendEntry[] {
    const parts = [...this.#parts.values()].map((text, index) => ({
      text,
      key: this.#isAlone ? dotKey(dot(index, this.#colors[index], false)) : swatch(this.#colors[index]),
    }));
    const results = firstOfEach(this.data).map((series) => ({
      text: this.#byPart ? series.label : joined([series.label, series.part], ", "),
      key: dotKey(dot(series.source, this.#byPart ? INK : this.colorOf(series), false)),
    }));
    const models = firstOfEach(this.models).map((model) => ({
      text: model.label,
      key: lineKey(this.lineOf(model).strokeDasharray),
    }));
    const ink = this.#isAlone && !this.#byPart ? this.colorOf(this.data[0]) : INK;
    return [
      ...this.#byPart ? parts : [],
      ...results,
      ...models,
      ...negatives.inData ? [{ text: plain("negative"), key: dotKey(dot(0, ink, true)) }] : [],
      ...negatives.inModels ? [{ text: plain("negative model"), key: lineKey(DOTTED) }] : [],
    ].filter(({ text }) => stringOf(text) !== "");
  }
}

function dot(shape: number, color: string, isOpen: boolean): Plot.DotOptions {
  const symbol = SYMBOLS[shape % SYMBOLS.length];
  return { symbol, r: 3, stroke: color, strokeWidth: 1.1, fill: isOpen ? "white" : color };
}

function firstOfEach(all: Series[]): Series[] {
  return all.filter(({ source }, index) => all.findIndex((other) => other.source === source) === index);
}

function dotKey(options: Plot.DotOptions): string {
  return render(KEY, [Plot.dot([[0, 0]], options)], { domain: [-2, 1] }, { domain: [-1, 1] });
}

function lineKey(dashes: string): string {
  const d = `M0 ${KEY.height / 2}h${KEY.width}`;
  return element("path", { d, stroke: INK, "stroke-width": 1.3, "stroke-dasharray": dashes });
}

export function swatch(fill: string): string {
  return element("rect", { x: KEY.width - 15, y: 2, width: 13, height: 10, fill });
}
