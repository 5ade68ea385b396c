/** The benchmark's table, in Markdown and one line at a time, and its check of the totals. */
import type { Measurement } from "./job.ts";
import type { Workload } from "./workloads.ts";

/** The measurements of one workload by contestant, without those that failed or did not run. */
export type Measurements = Map<string, Measurement>;

const NAME_WIDTH = 18;
const CELL_WIDTH = 9;

/**
 * The peers round separations in their own ways, and leave out mu = 1, so a few pairs on the outer edges may differ.
 * Weights are summed in different orders.
 */
const PAIRS_ALLOWED = 4;
const SHARE_ALLOWED = 1e-9;

/** The table's first two lines. */
export function heading(peers: string[]): string {
  const titles = ["pairs", "twopoint", ...peers, "ratio", "need", "peak MB", "B/point"];
  const rule = line("-".repeat(NAME_WIDTH), titles.map(() => ":".padStart(CELL_WIDTH, "-")));
  return `${line("workload", titles)}\n${rule}`;
}

/** What the columns mean. */
export const LEGEND = "ratio: the faster peer's time over twopoint's; * marks one below the need.\n" +
  "peak MB: twopoint's whole process. B/point: what the call adds to it, workers included.";

/** The line of one workload. */
export function row(name: string, workload: Workload, peers: string[], measurements: Measurements): string {
  const ours = measurements.get("twopoint");
  const peerTimes = peers.map((peer) => measurements.get(peer)?.seconds);
  const ratio = Math.min(...peerTimes.map((seconds) => seconds ?? Infinity)) / (ours?.seconds ?? NaN);
  const points = workload.catalogs.reduce((sum, { size }) => sum + size, 0);
  return line(name, [
    [...measurements.values()][0]?.total.toExponential(2) ?? "-",
    ...[ours?.seconds, ...peerTimes].map((seconds) => cell(seconds, 3, " s")),
    cell(ratio, 2, ratio < (workload.need ?? 0) ? "*" : ""),
    cell(workload.need, 1),
    cell((ours?.peakBytes ?? NaN) / 1e6, 0),
    cell((ours?.addedBytes ?? NaN) / points, 0),
  ]);
}

/** Says how the totals differ, unless they agree. */
export function disagreement(measurements: Measurements): string | undefined {
  const totals = [...measurements.values()].map(({ total }) => total);
  const agrees = (total: number): boolean => Math.abs(total - totals[0]) <= PAIRS_ALLOWED + SHARE_ALLOWED * totals[0];
  if (totals.every(agrees)) return undefined;
  return `the totals disagree: ${[...measurements].map(([name, { total }]) => `${name} ${total}`).join(", ")}`;
}

function cell(value: number | undefined, decimals: number, suffix = ""): string {
  return value !== undefined && Number.isFinite(value) ? value.toFixed(decimals) + suffix : "-";
}

function line(name: string, cells: string[]): string {
  return `| ${[name.padEnd(NAME_WIDTH), ...cells.map((text) => text.padStart(CELL_WIDTH))].join(" | ")} |`;
}
