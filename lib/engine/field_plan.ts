/** The settings of a count that sums fields. */
import { FieldSum, Geometry, LEAF_SIZE, RECORD_DISTANCE, RECORD_WEIGHT, Sight, Slot, Sum } from "../../wasm/abi.ts";
import type { Points } from "../core/mod.ts";
import { type Plan, planCount } from "./plan.ts";
import { depthOf, type FieldRules, type Query, type Term } from "./query.ts";

const GEOMETRIES = { plane: Geometry.Plane, sphere: Geometry.Sphere, deep: Geometry.Deep };

/** The float64 of a field, which end its record. */
const COMPONENTS = 2;

const TOTAL_BYTES = 8 * FieldSum.Length;
const KERNEL_LANES = 2;

export function planFields(query: Query, rules: FieldRules, term: Term, scene: Points[]): Plan {
  const plan = planCount(query, term, scene, "weights"),
    { geometry, isLog, start, binSize, binSlop, angleSlop } = rules;
  const onSky = geometry === "deep", { edges } = plan.axes[0];
  const stride = (onSky ? RECORD_DISTANCE : RECORD_WEIGHT) + 1 + COMPONENTS;
  // Points at one place have neither a direction nor a logarithm.
  edges[0] = Math.max(edges[0], Number.MIN_VALUE);
  const settings = new Map([
    ...plan.settings,
    [Slot.Sum, Sum.Fields],
    [Slot.TotalBytes, TOTAL_BYTES],
    [Slot.RecordBytes, 8 * stride],
    [Slot.Sight, onSky ? Sight.Midpoint : Sight.Axis],
    [Slot.Geometry, GEOMETRIES[geometry]],
    [Slot.FirstSpin, term.catalogs[0].field!.spin],
    [Slot.SecondSpin, term.catalogs.at(-1)!.field!.spin],
    [Slot.Arcs, Number(rules.arcs)],
    [isLog ? Slot.BinsPerLog : Slot.BinsPerLength, 1 / binSize],
    [Slot.BinOffset, 0.5 - (isLog ? Math.log(start) : start) / binSize],
    [isLog ? Slot.SlopRatio : Slot.SlopWidth, binSlop * binSize],
    [Slot.AngleSlop, angleSlop],
    // Proxies are made of neighbouring records.
    [Slot.SortedRun, angleSlop > 0 ? 2 : LEAF_SIZE / 4],
    [Slot.DepthFactor, depthFactorFor(query)],
  ]);
  return {
    ...plan,
    settings,
    sum: Sum.Fields,
    onSky,
    stride,
    cellsBytes: (edges.length + 1) * KERNEL_LANES * TOTAL_BYTES,
  };
}

/** A step in depth changes rp by about rp / distance of it, and the query's pi reaches across all distances. */
function depthFactorFor({ squaredEdges, second }: Query): number {
  return second === undefined ? 1 : Math.min(1, Math.sqrt(squaredEdges.at(-1)!) / depthOf(second));
}
