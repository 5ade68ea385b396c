/** From normalised pair counts to the tables of one estimator. */
import { correlateLabelled, type LabelledCorrelation, multipoles, projected } from "../../estimators/mod.ts";
import type { Reporter } from "../reporter.ts";
import { type Job, optionsOf } from "./job.ts";
import { listTable, matrixTable, profileTable } from "./tables.ts";

/** The table of xi, and that of its multipoles or wp if the config asks for one. */
export async function estimateTables(
  job: Job,
  estimator: string,
  counts: Record<string, Float64Array>,
  onWarning: Reporter["warn"],
): Promise<[xi: string, projection?: string]> {
  const { bins, ells } = job, cf = await correlateLabelled({}, { ...optionsOf(job), estimator, counts, onWarning });
  if (bins.mode === "s") return [profileTable(bins, { xi_iso: cf.xi })];
  const xi = job.asMatrix ? matrixTable(bins, cf.xi) : listTable(bins, "xi", cf.xi);
  if (job.projectionKey === undefined) return [xi];
  const columns = ells?.map((ell) => [`xi_${ell}`, multipole(cf, ell, onWarning)]) ??
    [["wp", projected(cf, { onWarning }).wp]];
  return [xi, profileTable(bins, Object.fromEntries(columns))];
}

function multipole(cf: LabelledCorrelation, ell: number, onWarning: Reporter["warn"]): Float64Array {
  return multipoles(ell % 2 === 0 ? cf : oddInMu(cf), { ells: [ell], rule: "midpoint", onWarning }).xi;
}

/** FCFC integrates odd orders from 0 to 1 as well, which is to take xi(-mu) as -xi(mu). */
function oddInMu(cf: LabelledCorrelation): LabelledCorrelation {
  const [rows, width] = cf.shape,
    mirrored = (values: Float64Array): number[] => [...values.toReversed().map((value) => -value)];
  const row = (_: unknown, i: number): number[] => {
    const values = cf.xi.subarray(i * width, (i + 1) * width);
    return [...mirrored(values), ...values];
  };
  const muEdges = Float64Array.from([...mirrored(cf.muEdges!.subarray(1)), ...cf.muEdges!]);
  return { ...cf, muEdges, shape: [rows, 2 * width], xi: Float64Array.from(Array.from({ length: rows }, row).flat()) };
}
