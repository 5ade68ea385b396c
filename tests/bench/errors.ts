/**
 * Prints the errors that resampling finds in one clustered box, over the scatter between many such boxes.
 *
 * ```sh
 * deno task bench:errors
 * ```
 *
 * @module
 */
import { thomasProcess, thomasXi } from "../../lib/sim/mod.ts";
import { correlate, type CorrelateOptions, type Correlation, mockCovariance } from "../../mod.ts";
import { uniformBox } from "../catalogs.ts";

const MOCKS = 300;
const model = { clusterDensity: 1e-4, sigma: 2, meanMembers: 10, boxsize: 200 };
const shared = { mode: "s", bins: [1, 2, 4, 7, 12, 20, 35], boxsize: model.boxsize, patches: 64 } as const;
const randoms = uniformBox(100_000, model.boxsize, MOCKS);

const METHODS: Record<string, Partial<CorrelateOptions>> = {
  "jackknife, no randoms": { resample: "jackknife" },
  "simple jackknife, no randoms": { resample: "jackknife", crossPatchWeight: "simple" },
  "bootstrap, no randoms": { resample: "bootstrap" },
  "jackknife, Hamilton": { resample: "jackknife", randoms, estimator: "hamilton" },
  "jackknife, Landy-Szalay": { resample: "jackknife", randoms },
  "simple jackknife, Landy-Szalay": { resample: "jackknife", randoms, crossPatchWeight: "simple" },
  "bootstrap, Landy-Szalay": { resample: "bootstrap", randoms },
};

function printRow(name: string, values: Float64Array): void {
  console.log(name.padEnd(31), ...Array.from(values, (value) => value.toFixed(2).padStart(6)));
}

printRow("s up to", Float64Array.from(shared.bins.slice(1)));
printRow("xi", thomasXi(model, { bins: shared.bins }));
for (const [name, method] of Object.entries(METHODS)) {
  const results: Correlation[] = [];
  for (let seed = 0; seed < MOCKS; seed++) {
    const counts = { RR: results[0]?.counts.RR };
    results.push(await correlate({ data: thomasProcess({ ...model, seed }), ...shared, ...method, counts }));
  }
  const meanSquare = (bin: number): number => results.reduce((sum, { errors }) => sum + errors![bin] ** 2 / MOCKS, 0);
  printRow(name, mockCovariance(results).errors.map((scatter, bin) => Math.sqrt(meanSquare(bin)) / scatter));
}
