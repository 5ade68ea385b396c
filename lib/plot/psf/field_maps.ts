/** A row of maps for each of T, g1 and g2: of the stars and the model with one colour bar, and of their difference. */
import { cellPaths, type Stretch } from "../draw/cells.ts";
import { ColorScale } from "../draw/color_scale.ts";
import { type Drawing, page } from "../draw/page.ts";
import { marginFor, Panel, xTitle, yTitle } from "../draw/panel.ts";
import type { Box } from "../draw/svg.ts";
import { aspectOfTiles, shared, tileOf } from "../draw/tiles.ts";
import { extent } from "../spacing.ts";
import { fieldAxes, heading, HEADING_ROOM, HEADINGS, reachOf, shapeLabel, SHAPES, SIDES } from "./common.ts";
import type { SizedOptions } from "./common.ts";
import type { FieldMaps } from "./statistics.ts";

const TILING = { columns: 3, rows: 3, across: 8, down: 16 };

export function drawFieldMaps(maps: FieldMaps, options: SizedOptions): Drawing {
  const { x, y, aspect, notes } = fieldAxes(maps, 0), scales = SHAPES.map((shape) => scalesOf(maps, shape));
  const [middle, right] = [0, 1].map((bar) => Math.max(...scales.map((pair) => pair[bar].margin)) + 4);
  const left = marginFor(y, 200), room = options.width - left - right;
  const whole = aspectOfTiles(room - middle, TILING, aspect) * (room - middle) / room;
  const drawPanel = (box: Box, column: number, row: number): string => {
    const tile = tileOf({ ...box, width: box.width - middle }, TILING, column, row);
    const own = { ...tile, left: tile.left + (column === 2 ? middle : 0) }, scale = scales[row][column >> 1];
    const panel = new Panel(own, shared(x), { ...y, label: [] });
    const cells = cellsOf(maps, maps[SHAPES[row]][SIDES[column]], panel, scale);
    return [
      panel.draw("panel", [cells], left, { hasXLabels: row === 2, hasYLabels: column === 0 }),
      column > 0 ? scale.draw(own) : "",
      row === 0 ? heading(HEADINGS[SIDES[column]], own) : "",
      row === 2 ? xTitle(x, own) : "",
      column === 0 ? yTitle(y, own, left) : "",
    ].join("");
  };
  const note = [
    `Each cell has the ${maps.reducer} of its stars.`,
    ...maps.counts.includes(0) ? ["Grey ones have none."] : [],
  ];
  return page(
    {
      left,
      right,
      above: HEADING_ROOM,
      aspect: whole,
      mostAspect: whole,
      isRigid: true,
      notes: [[...note, ...notes].join(" ")],
    },
    options,
    (box) => SHAPES.flatMap((_, row) => SIDES.map((_, column) => drawPanel(box, column, row))),
  );
}

/** That of the stars and the model, and that of the residuals. */
function scalesOf(maps: FieldMaps, shape: typeof SHAPES[number]): ColorScale[] {
  const { data, model, residual } = maps[shape];
  return [[...data, ...model], [...residual]].map((values, index) => {
    const label = shapeLabel(shape, index === 1), [min, max] = extent(values), reach = reachOf(values, 1, 1e-3);
    if (shape !== "T" || index === 1) return new ColorScale(label, [-reach, reach], true);
    return new ColorScale(label, max - min > 1e-6 * reach ? [min, max] : [min - reach / 100, max + reach / 100], false);
  });
}

function cellsOf({ uEdges, vEdges }: FieldMaps, values: Float64Array, panel: Panel, scale: ColorScale): string {
  const between = (pixels: number[]): Stretch[] => pixels.slice(1).map((end, cell) => [pixels[cell], end]);
  const columns = between([...uEdges].map((u) => panel.across(u))),
    rows = between([...vEdges].map((v) => panel.down(v)));
  return cellPaths(columns, rows, (column, row) => values[row * columns.length + column], scale);
}
