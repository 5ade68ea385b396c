/**
 * Measures xi(r) and wp(rp) of a clustered box, and prints them beside their closed forms.
 *
 *     deno task demo
 */
import { logBins, type PairCounts, wp, xi } from "../mod.ts";
import { thomasProcess, thomasWp, thomasXi } from "../lib/sim/mod.ts";
import { fixed, grouped, printTable, total } from "./table.ts";

const model = { clusterDensity: 2e-4, sigma: 3, meanMembers: 10, boxsize: 700, seed: 1 };
const { boxsize } = model;
const bins = logBins(0.5, 12, 10);
const pimax = 20;

function report(separation: string, counts: PairCounts, measured: Float64Array, expected: Float64Array): void {
  printTable({
    [`${separation} from`]: fixed(bins.subarray(0, -1), 2),
    to: fixed(bins.subarray(1), 2),
    pairs: Array.from(counts.npairs, grouped),
    measured: fixed(measured, 3),
    expected: fixed(expected, 3),
    ratio: fixed(measured.map((value, i) => value / expected[i]), 3),
  });
  console.log(`${grouped(total(counts.npairs))} pairs in ${counts.seconds.toFixed(2)} s`);
}

const galaxies = thomasProcess(model);
console.log(`A Thomas process of ${grouped(galaxies.x.length)} points in a periodic box of ${boxsize} Mpc/h`);

console.log("\nxi(r)");
const shells = await xi(galaxies, { bins, boxsize });
report("r", shells, shells.xi, thomasXi(model, { bins }));

console.log(`\nwp(rp) in Mpc/h, to pimax = ${pimax} Mpc/h`);
const rings = await wp(galaxies, { bins, pimax, boxsize });
report("rp", rings, rings.wp, thomasWp(model, { bins, pimax }));
