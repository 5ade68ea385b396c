/** A file of pair counts in FCFC's text format. */
import { type PairCounts, VERSION } from "../../core/mod.ts";
import type { Geometry } from "./geometry.ts";
import type { Job } from "./job.ts";
import { listTable, matrixTable, spell } from "./tables.ts";

export const COUNT_COLUMN = "normalized_pair_count";

/** `weightSums` is given if either catalog has weights. FCFC needs exactly these lines to read the file. */
export function countFileText(job: Job, counts: PairCounts, values: Float64Array, weightSums?: number[]): string {
  const sizes = counts.sizes.join(" and "), sums = weightSums?.map(spell).join(" and ");
  return [
    `# Created by ${programOf(job.geometry)} twopoint-${VERSION} (2) ; format = 1 ; ${describeGeometry(job.geometry)}`,
    counts.sizes.length === 1
      ? `# Number of tracers: ${sizes} (auto pair counts${sums ? `, weighted number: ${sums} ` : ""})`
      : `# Numbers of tracers: ${sizes}${sums ? ` (weighted numbers: ${sums} )` : ""}`,
    `# Normalization (total number of pairs): ${spell(counts.norm)}`,
    job.asMatrix ? matrixTable(job.bins, values) : listTable(job.bins, COUNT_COLUMN, values),
  ].join("\n");
}

export function programOf({ boxsize }: Geometry): string {
  return boxsize ? "FCFC_2PT_BOX" : "FCFC_2PT";
}

/** Settings that decide the counts, and that FCFC's own header leaves out. */
export function describeGeometry({ boxsize, cosmology, table }: Geometry): string {
  if (boxsize) return `BOX_SIZE = ${boxsize.map(spell).join(" ")}`;
  if (!cosmology) return table ? "distances from Z_CMVDST_FILE" : "COORD_CONVERT = F";
  const { omegaM, omegaLambda, w } = cosmology;
  return `OMEGA_M = ${spell(omegaM)}, OMEGA_LAMBDA = ${spell(omegaLambda)}, DE_EOS_W = ${spell(w)}`;
}
