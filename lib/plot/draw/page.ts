/** What surrounds the panels: background, title, legend and notes. */
import type { PlotOptions } from "../options.ts";
import { plain, type Text } from "../text.ts";
import { BOTTOM_MARGIN } from "./panel.ts";
import { type Box, element, INK, label, rectangle, rounded, widthOf } from "./svg.ts";

export interface Drawing {
  svg: string;
  width: number;
  height: number;
}

export interface LegendEntry {
  text: Text;
  /** Drawn within `KEY`. */
  key: string;
}

export const KEY = { width: 26, height: 14 };

interface Layout {
  /** The room beside the panels. */
  left: number;
  right: number;
  /** The room above them, below the legend. */
  above?: number;
  /** The panels' height over their width. */
  aspect: number;
  /** Whether the panels keep that shape in a figure of any height. */
  isRigid?: boolean;
  /** The aspect beyond which the figure grows no taller by itself. */
  mostAspect?: number;
  /** The room below the panels, if they have no axis there. */
  below?: number;
  legend?: LegendEntry[];
  notes: string[];
}

const WIDTH = 560;
const LEGEND = { size: 12.5, line: 19, gap: 16 };
const NOTE = { size: 11, line: 15 };
const LEAST_HEIGHT = 80;

/** The legend goes above the panels, where it can hide no data. */
export function page(layout: Layout, options: PlotOptions, drawPanels: (box: Box) => string[]): Drawing {
  const { left, right, aspect, isRigid, legend = [], notes } = layout, { width = WIDTH, title } = options;
  const room = width - left - right, rows = rowsOf(legend, room), titleHeight = title ? 24 : 0;
  const top = 12 + (layout.above ?? 0) + titleHeight + rows.length * LEGEND.line,
    bottom = (layout.below ?? BOTTOM_MARGIN) + notes.length * NOTE.line;
  const height = options.height ?? Math.round(top + bottom + Math.min(aspect, layout.mostAspect ?? 1.25) * room);
  const tall = height - top - bottom;
  if (options.height !== undefined && tall < LEAST_HEIGHT) {
    throw new RangeError(`height is ${height}, but this figure needs at least ${top + bottom + LEAST_HEIGHT}`);
  }
  const wide = isRigid ? Math.min(room, tall / aspect) : room, high = isRigid ? wide * aspect : tall;
  const box = { left: left + (room - wide) / 2, top: top + (tall - high) / 2, width: wide, height: high };
  const svg = element(
    "svg",
    {
      xmlns: "http://www.w3.org/2000/svg",
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "font-family": "Helvetica, Arial, 'Liberation Sans', sans-serif",
      fill: INK,
      color: INK,
    },
    rectangle({ left: 0, top: 0, width, height }, { fill: "white" }),
    label(plain(title ?? ""), left + room / 2, 23, { size: 15, room }),
    element(
      "g",
      { class: "legend" },
      ...rows.map((row, i) => drawRow(row, left, 9 + titleHeight + i * LEGEND.line, room)),
    ),
    ...drawPanels(box),
    ...notes.map((note, i) => {
      const y = height - (notes.length - i) * NOTE.line + 9;
      return label(plain(note), width - 8, y, { size: NOTE.size, anchor: "end", room: width - 16, fill: "#555555" });
    }),
  );
  return { svg, width, height };
}

function entryWidth({ text }: LegendEntry): number {
  return KEY.width + 4 + widthOf(text, LEGEND.size) + LEGEND.gap;
}

function rowsOf(entries: LegendEntry[], room: number): LegendEntry[][] {
  const rows: LegendEntry[][] = [];
  let used = Infinity;
  for (const entry of entries) {
    if (used + entryWidth(entry) > room + LEGEND.gap) {
      rows.push([]);
      used = 0;
    }
    rows.at(-1)!.push(entry);
    used += entryWidth(entry);
  }
  return rows;
}

function drawRow(row: LegendEntry[], left: number, top: number, room: number): string {
  let x = left;
  return row.map((entry) => {
    const key = element("g", { transform: `translate(${rounded(x)},${top})` }, entry.key);
    const lettering = { size: LEGEND.size, anchor: "start", room: room - KEY.width } as const;
    const text = label(entry.text, x + KEY.width + 4, top + 11.5, lettering);
    x += entryWidth(entry);
    return key + text;
  }).join("");
}
