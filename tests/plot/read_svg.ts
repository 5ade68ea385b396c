/** Reads a figure as a reader would: values follow from the labels on its axes. */
import assert from "node:assert/strict";
import { SaxesParser } from "saxes";
import type { Figure } from "../../lib/plot/mod.ts";

export interface Node {
  name: string;
  attributes: Record<string, string>;
  children: Node[];
  /** All text within, with a caret before each superscript. */
  text: string;
}

/** Throws unless the figure is well-formed XML. */
export function parse({ svg }: Figure): Node {
  const parser = new SaxesParser(), open: Node[] = [{ name: "", attributes: {}, children: [], text: "" }];
  const append = (text: string): void => open.forEach((node) => node.text += text);
  parser.on("opentag", ({ name, attributes }) => {
    const node = { name, attributes: attributes as Record<string, string>, children: [], text: "" };
    open.at(-1)!.children.push(node);
    open.push(node);
    if (name === "tspan" && Number(attributes.dy) < 0 && attributes["font-size"]) append("^");
  });
  parser.on("text", append);
  parser.on("closetag", () => void open.pop());
  parser.write(svg).close();
  return open[0].children[0];
}

/** The descendants with this name, class or label. */
export function all(node: Node, key: string): Node[] {
  return node.children.flatMap((child) => {
    const matches = [child.name, child.attributes.class, child.attributes["aria-label"]].includes(key);
    return [...matches ? [child] : [], ...all(child, key)];
  });
}

export function texts(node: Node): string[] {
  return all(node, "text").map(({ text }) => text);
}

export function legendOf(figure: Figure): string[] {
  return texts(all(parse(figure), "legend")[0]);
}

export function numbersIn(text: string): number[] {
  return (text.match(/-?\d*\.?\d+(e-?\d+)?/g) ?? []).map(Number);
}

export function assertNear(actual: number[], expected: number[], tolerance = 2e-3): void {
  const allowed = (value: number): number => tolerance * (Math.abs(value) + 0.1);
  const agree = actual.length === expected.length && expected.every((v, i) => Math.abs(actual[i] - v) <= allowed(v));
  assert.ok(agree, `${actual.join(", ")} is not ${expected.join(", ")}`);
}

function valueOf(text: string): number {
  return Number(text.replaceAll("−", "-").replace("×10^", "e").replace("10^", "1e"));
}

/** From pixels within a panel to values, by the first and the last label. Three labels tell if it is logarithmic. */
class Ruler {
  readonly title: string;
  readonly labels: string[];
  readonly isLog: boolean;
  readonly #ticks: { pixel: number; value: number }[];

  constructor(axis: Node, coordinate: 0 | 1, origin: number) {
    const nodes = all(axis, "text");
    this.title = nodes.pop()!.text;
    this.labels = nodes.map(({ text }) => text);
    this.#ticks = nodes.map(({ text, attributes }) => ({
      pixel: numbersIn(attributes.transform)[coordinate] - origin,
      value: valueOf(text),
    }));
    const [a, b, c] = this.#ticks;
    this.isLog = c !== undefined && Math.abs((c.value - b.value) / (b.value - a.value) - 1) > 1e-6;
  }

  at(pixel: number): number {
    const first = this.#ticks[0],
      last = this.#ticks.at(-1)!,
      share = (pixel - first.pixel) / (last.pixel - first.pixel);
    return this.isLog
      ? first.value * (last.value / first.value) ** share
      : first.value + share * (last.value - first.value);
  }
}

/** The baseline of a label lies this far below its tick. */
const BASELINE = 4.5;

export class ReadPanel {
  readonly root: Node;
  readonly area: Node;
  readonly x: Ruler;
  readonly y: Ruler;

  constructor(figure: Figure, name = "panel") {
    this.root = parse(figure);
    const [panel] = all(this.root, name);
    [this.area] = all(panel, "svg");
    this.x = new Ruler(all(this.root, "x-axis").at(-1)!, 0, Number(this.area.attributes.x));
    this.y = new Ruler(all(panel, "y-axis")[0], 1, Number(this.area.attributes.y) + BASELINE);
  }

  get dots(): { x: number; y: number; isOpen: boolean }[] {
    return all(this.area, "dot").flatMap(({ children, attributes: { fill } }) =>
      children.map(({ attributes: { cx, cy, transform } }) => {
        const [x, y] = numbersIn(transform ?? `${cx} ${cy}`);
        return { x: this.x.at(x), y: this.y.at(y), isOpen: fill === "white" };
      })
    );
  }

  get bars(): number[][] {
    return all(this.area, "error-bars").flatMap(({ children }) => children)
      .map(({ attributes: { y1, y2 } }) => [y1, y2].map((end) => this.y.at(Number(end))));
  }

  /** The vertices of each line. */
  get lines(): number[][][] {
    return all(this.area, "line").filter(({ name }) => name === "g").flatMap(({ children }) => children)
      .map(({ attributes: { d = "" } }) => this.#places(d.split(/[ML]/)));
  }

  /** The points of each colour in a catalog's map. */
  get patches(): { color: string; places: number[][] }[] {
    return all(this.area, "points")[0].children.map(({ attributes: { d, stroke } }) => ({
      color: stroke,
      places: this.#places(d.split("M")),
    }));
  }

  /** The colour of the cell at a place in a map. */
  colorAt(x: number, y: number): string | undefined {
    const holds = (cell: string): boolean => {
      const [left, start, right, end] = numbersIn(cell);
      return (this.x.at(left) - x) * (this.x.at(right) - x) < 0 && (this.y.at(start) - y) * (this.y.at(end) - y) < 0;
    };
    return all(this.area, "cells")[0].children.find(({ attributes }) => attributes.d.split("M").some(holds))?.attributes
      .fill;
  }

  #places(steps: string[]): number[][] {
    return steps.filter(Boolean).map(numbersIn).map(([x, y]) => [this.x.at(x), this.y.at(y)]);
  }
}
