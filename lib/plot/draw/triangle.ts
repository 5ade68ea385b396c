/** A panel for each pair of redshift bins, all with the same axes. */
import type { PlotOptions } from "../options.ts";
import { plain } from "../text.ts";
import { type Curves, guide, legendOf, marksOf, notesOn, ratioAxisOf, yAxisOf } from "./curves.ts";
import { type Drawing, page } from "./page.ts";
import { marginFor, Panel, TICK_SIZE, xTitle, yTitle } from "./panel.ts";
import { SeriesStyle } from "./series_style.ts";
import { label, rectangle, widthOf } from "./svg.ts";
import { shared, tileOf } from "./tiles.ts";

export interface Cell {
  pair: [number, number];
  curves: Curves;
}

const PANEL_WIDTH = 150;
const GAP = 7;

/** The lower bin gives the column, and the higher one the row. Ratios take the place of the values. */
export function drawTriangle(cells: Cell[], options: PlotOptions): Drawing {
  const bins = [...new Set(cells.flatMap(({ pair }) => pair))].sort((a, b) => a - b), all = united(cells);
  const places = cells.map(({ pair }) => pair.map((bin) => bins.indexOf(bin)));
  const isSquare = new Set(places.map((place) => String(place.toSorted()))).size < places.length;
  const { xAxis, ratios } = all, valueAxis = yAxisOf(all, options), style = new SeriesStyle(all.data, all.models);
  const yAxis = ratios ? ratioAxisOf(ratios, xAxis, options) : valueAxis, left = marginFor(yAxis, PANEL_WIDTH);
  const notes = notesOn(all, yAxis, ratios && yAxis, !ratios);
  const layout = { left, right: 18, aspect: 0.85, legend: legendOf(all, style, yAxis), notes };
  const width = options.width ?? Math.max(560, left + PANEL_WIDTH * bins.length);
  return page(layout, { ...options, width }, (box) => {
    const panels = cells.map(({ pair, curves }, index) => {
      const [column, row] = isSquare ? places[index] : places[index].toSorted((a, b) => a - b);
      const own = tileOf(box, { columns: bins.length, rows: bins.length, across: GAP, down: GAP }, column, row);
      const panel = new Panel(own, shared(xAxis), shared(yAxis));
      const marks = panel.marks([guide(yAxis, ratios ? 1 : 0), ...marksOf(curves.ratios ?? curves, panel, style)]);
      return panel.draw("panel", [marks, nameOf(pair, own.width)], left, {
        hasXLabels: row === bins.length - 1,
        hasYLabels: column === 0,
      });
    });
    return [...panels, xTitle(xAxis, box), yTitle(yAxis, box, left)];
  });
}

/** All panels' series as if they were one panel's, which decides the axes and the legend. */
function united(cells: Cell[]): Curves {
  const all = cells.map(({ curves }) => curves), [{ ratios }] = all;
  const joinedFrom = (layers: Pick<Curves, "data" | "models">[]): Pick<Curves, "data" | "models"> => ({
    data: layers.flatMap(({ data }) => data),
    models: layers.flatMap(({ models }) => models),
  });
  return {
    ...all[0],
    ...joinedFrom(all),
    ratios: ratios && { ...ratios, ...joinedFrom(all.map((one) => one.ratios!)) },
  };
}

function nameOf(pair: Cell["pair"], panelWidth: number): string {
  const text = plain(pair.join("–")), width = widthOf(text, TICK_SIZE) + 4, left = panelWidth - width - 8;
  return rectangle({ left, top: 8, width, height: 15 }, { fill: "white", "fill-opacity": 0.8 }) +
    label(text, left + width / 2, 20, { size: TICK_SIZE });
}
