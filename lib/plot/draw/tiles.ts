/** Panels in rows and columns. */
import type { Axis } from "./axis.ts";
import type { Box } from "./svg.ts";

export interface Tiling {
  columns: number;
  rows: number;
  /** The gaps between neighbours, in pixels. */
  across: number;
  down: number;
}

const LAST_LABEL = 0.92;

export function tileOf(box: Box, { columns, rows, across, down }: Tiling, column: number, row: number): Box {
  const [wide, high] = [(box.width + across) / columns, (box.height + down) / rows];
  return { left: box.left + column * wide, top: box.top + row * high, width: wide - across, height: high - down };
}

/** The height over the width of a box this wide, whose tiles each have `aspect`. */
export function aspectOfTiles(width: number, { columns, rows, across, down }: Tiling, aspect: number): number {
  return (rows * (aspect * ((width + across) / columns - across) + down) - down) / width;
}

/** Without its title, and without a label at its far end, where that of the next panel starts. */
export function shared(axis: Axis): Axis {
  const ticks: Axis["ticks"] = (count) =>
    axis.ticks(count).map((tick) => axis.shareOf(tick.value) > LAST_LABEL ? { value: tick.value } : tick);
  return { ...axis, label: [], ticks };
}
