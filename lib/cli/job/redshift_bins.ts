/** From files and ways of dividing them to one selection for each redshift bin. */
import type { ReadCatalogOptions } from "../../io/mod.ts";
import { Reporter } from "../reporter.ts";
import { EDGES } from "../settings/file_values.ts";
import type { Group } from "../settings/setting.ts";
import { NAME_OR_NUMBER, NUMBERS, PATHS, texts } from "../settings/value_types.ts";
import { UsageError } from "../usage_error.ts";
import { readAloud } from "./catalogs.ts";

/** More labels than this are more likely to be another column's. */
const MOST_LABELS = 50;

export const REDSHIFT_BINS: Group = {
  title: "Redshift bins",
  settings: [
    { key: "catalogs", flag: "catalog", type: PATHS, help: "in place of CATALOG; may be repeated" },
    { key: "binColumn", type: { ...NAME_OR_NUMBER, placeholder: "COLUMN" }, help: "the bins' labels, or redshifts" },
    { key: "binLabels", type: NUMBERS, help: "the labels to take, in order (all, rising)" },
    { key: "zEdges", type: EDGES, help: "the edges of bins in that column, such as 0.2,0.6,1.2" },
    { key: "binSelect", type: texts("EXPRESSION"), help: "the rows of one bin; repeat it for each" },
  ],
  notes: ["Each file is one bin. With --bin-column or --bin-select, the files are joined and then divided."],
};

export interface Division {
  binColumn?: string | number;
  binLabels?: number[];
  zEdges?: number[];
  binSelect?: string[];
}

export interface RedshiftBin {
  files: string[];
  select?: string;
}

export async function redshiftBinsOf(
  files: string[],
  division: Division,
  reading: ReadCatalogOptions,
  reporter: Reporter,
): Promise<RedshiftBin[]> {
  checkDivision(division);
  const { binColumn, binLabels, zEdges, binSelect } = division, { select } = reading;
  const narrowed = (own: string): RedshiftBin => ({ files, select: select ? `(${select}) && (${own})` : own });
  if (binColumn === undefined) return binSelect?.map(narrowed) ?? files.map((file) => ({ files: [file], select }));
  const term = termOf(binColumn);
  if (zEdges) return zEdges.slice(1).map((high, bin) => narrowed(`${term} >= ${zEdges[bin]} && ${term} < ${high}`));
  const labels = binLabels ?? await labelsIn(files, term, reading, reporter);
  return labels.map((label) => narrowed(`${term} == ${label}`));
}

function checkDivision({ binColumn, binLabels, zEdges, binSelect }: Division): void {
  const flags = [binLabels && "--bin-labels", zEdges && "--z-edges"].filter(Boolean);
  if (flags.length > 1) throw new UsageError(`give only one of ${flags.join(" and ")}`);
  if (flags.length > 0 && binColumn === undefined) throw new UsageError(`${flags[0]} needs --bin-column`);
  if (binSelect && binColumn !== undefined) throw new UsageError("give only one of --bin-column and --bin-select");
  if (zEdges && (zEdges.length < 2 || zEdges.some((edge, i) => edge <= zEdges[i - 1]))) {
    throw new UsageError(`--z-edges must be at least two rising numbers, but is ${zEdges}`);
  }
  if (binLabels && new Set(binLabels).size < binLabels.length) {
    throw new UsageError(`--bin-labels has a label twice: ${binLabels}`);
  }
}

/** A column's name or number, or an expression, as part of a comparison. */
function termOf(column: string | number): string {
  return typeof column === "number" ? `$${column}` : /^\w+$/.test(column) ? column : `(${column})`;
}

/** A negative label or a gap tends to mark the galaxies of no bin, so neither becomes a bin unasked. */
async function labelsIn(
  files: string[],
  term: string,
  reading: ReadCatalogOptions,
  { terminal }: Reporter,
): Promise<number[]> {
  const options = { ...reading, columns: { ...reading.columns, k: term } };
  const { k } = await readAloud("--bin-column", files, options, new Reporter(terminal, true));
  const odd = k!.find((label) => !Number.isInteger(label) || label < 0);
  const advice = "Name the labels with --bin-labels, or give --z-edges for redshifts";
  if (odd !== undefined) throw new RangeError(`${term} holds ${odd}, which is no label of a bin. ${advice}`);
  const labels = [...new Set(k)].sort((a, b) => a - b);
  if (labels.length > 0 && labels.length <= MOST_LABELS) return labels;
  throw new RangeError(`${term} holds ${labels.length} different labels. ${advice}`);
}
