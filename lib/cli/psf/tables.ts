/** The numbers of a statistic as columns. */
import type { TableColumns } from "../../io/mod.ts";
import type { FieldCells, FieldMaps, RhoStatistics, ShapeHistograms, Whiskers } from "../../psf/mod.ts";

export type Tabular = RhoStatistics | ShapeHistograms | FieldMaps | Whiskers;

const SHAPES = ["T", "g1", "g2"] as const;
const SIDES = ["data", "model", "residual"] as const;

export function columnsOf(statistic: Tabular): TableColumns {
  if (!("kind" in statistic)) return rhoColumns(statistic);
  if (statistic.kind === "shapeHistograms") return histogramColumns(statistic);
  const values = statistic.kind === "fieldMaps"
    ? SHAPES.flatMap((shape) => SIDES.map((side) => [`${shape}_${side}`, statistic[shape][side]]))
    : [
      ...(["u", "v"] as const).map((axis) => [axis, statistic[axis]]),
      ...SIDES.flatMap((side) => Object.entries(statistic[side]).map(([name, values]) => [`${name}_${side}`, values])),
    ];
  return { ...cellColumns(statistic), ...Object.fromEntries(values) };
}

/** The unit is in the names, since CSV has no other place for it. */
function rhoColumns(rho: RhoStatistics): TableColumns {
  const { rnom, meanr, npairs, sepUnits } = rho.rho1;
  const measured = (values: Float64Array): Float64Array => values.map((value, bin) => npairs[bin] > 0 ? value : NaN);
  const values = Object.entries(rho).flatMap((
    [name, { xip, varxip }],
  ) => [[name, measured(xip)], [`sigma_${name}`, measured(varxip).map(Math.sqrt)]]);
  return { [`rnom_${sepUnits}`]: rnom, [`meanr_${sepUnits}`]: meanr, npairs, ...Object.fromEntries(values) };
}

function histogramColumns(histograms: ShapeHistograms): TableColumns {
  const limits = (name: string, edges: Float64Array): [string, Float64Array][] => [
    [`${name}_low`, edges.slice(0, -1)],
    [`${name}_high`, edges.slice(1)],
  ];
  return Object.fromEntries(SHAPES.flatMap((shape) => {
    const { data, model, residual } = histograms[shape];
    return [
      ...limits(shape, data.edges),
      [`n_${shape}_data`, data.counts],
      [`n_${shape}_model`, model.counts],
      ...limits(`d${shape}`, residual.edges),
      [`n_d${shape}`, residual.counts],
    ];
  }));
}

function cellColumns({ uEdges, vEdges, counts }: FieldCells): TableColumns {
  const across = uEdges.length - 1;
  const u = (step: number): Float64Array => counts.map((_, cell) => uEdges[cell % across + step]);
  const v = (step: number): Float64Array => counts.map((_, cell) => vEdges[Math.floor(cell / across) + step]);
  return { u_low: u(0), u_high: u(1), v_low: v(0), v_high: v(1), stars: counts };
}
