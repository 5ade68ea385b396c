/**
 * Times `correlate` plain and with each of its costlier features, as ratios to the plain call.
 *
 * ```sh
 * deno task bench:correlate [workload...]
 * ```
 *
 * @module
 */
import { cpus } from "node:os";
import { oneOf, Random } from "../../lib/core/mod.ts";
import { correlate, type CorrelateOptions, linearBins, logBins } from "../../mod.ts";
import { drawCatalog } from "./draw_catalog.ts";
import { ANGULAR, CLUSTERED, FAR, NEAR, type Recipe, UNIFORM } from "./workloads.ts";

const THREADS = 2;
const ROUNDS = 3;

/** The most that a jackknife may cost. */
const JACKKNIFE_LIMIT = 1.3;

interface Workload extends Omit<CorrelateOptions, "data" | "randoms"> {
  data: Recipe;
  randoms?: Recipe;
}

const WORKLOADS: Record<string, Workload> = {
  "sky-rppi": { data: { ...NEAR, size: 80_000 }, randoms: NEAR, mode: "rppi", bins: logBins(0.1, 25, 14), pimax: 40 },
  "sky-smu": { data: { ...FAR, size: 100_000 }, randoms: FAR, mode: "smu", bins: linearBins(0, 200, 40), nmu: 100 },
  "sky-theta": { data: { ...ANGULAR, size: 200_000 }, randoms: ANGULAR, mode: "theta", bins: logBins(0.01, 10, 20) },
  "box-s": { data: CLUSTERED, mode: "s", bins: logBins(0.1, 25, 14), boxsize: 420 },
  "box-smu": { data: UNIFORM, mode: "smu", bins: linearBins(0, 200, 40), nmu: 100, boxsize: 1000 },
};

function variantsOf({ data: recipe, randoms, ...rest }: Workload): Record<string, CorrelateOptions | undefined> {
  const data = drawCatalog(recipe, 1), random = new Random(3), onSky = randoms !== undefined;
  const plain = { ...rest, data, randoms: randoms && drawCatalog(randoms, 2), threads: THREADS, onWarning() {} };
  const bitWeights = [0, 1].map(() => new Uint32Array(recipe.size).map(() => random.below(2 ** 32) | 1));
  const table = { theta: [0, 0.02, 0.1], weights: [2, 1.2, 1] }, angularWeights = { DD: table, DR: table };
  return {
    plain,
    jackknife: { ...plain, resample: "jackknife", patches: 100 },
    bootstrap: { ...plain, resample: "bootstrap", patches: 100 },
    "64 bits": { ...plain, data: { ...data, bitWeights } },
    upweights: onSky ? { ...plain, angularWeights } : undefined,
    minTheta: onSky ? { ...plain, minTheta: 0.05 } : undefined,
  };
}

/** The median seconds of each variant. They take turns, so that a change in the machine's pace affects all alike. */
async function time(variants: (CorrelateOptions | undefined)[]): Promise<number[]> {
  const times = variants.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, options] of variants.entries()) {
      times[index].push(options ? (await correlate(options)).seconds : NaN);
    }
  }
  return times.map((all) => all.sort((a, b) => a - b)[ROUNDS >> 1]);
}

const line = (cells: string[]): string =>
  cells.map((cell, i) => i === 0 ? cell.padEnd(10) : cell.padStart(10)).join(" ");
const names = Deno.args.length > 0
  ? Deno.args.map((name) => oneOf("workload", name, Object.keys(WORKLOADS)))
  : Object.keys(WORKLOADS);
console.log(`${cpus()[0]?.model}, Deno ${Deno.version.deno}, threads: ${THREADS}\n`);
for (const name of names) {
  const variants = variantsOf(WORKLOADS[name]);
  if (name === names[0]) console.log(line(["workload", ...Object.keys(variants)]));
  const [plain, ...others] = await time(Object.values(variants));
  const ratios = others.map((seconds) => Number.isNaN(seconds) ? "-" : (seconds / plain).toFixed(2));
  console.log(line([name, `${plain.toFixed(2)} s`, ...ratios]), others[0] > JACKKNIFE_LIMIT * plain ? " too slow" : "");
}
console.log(
  `\nMedians of ${ROUNDS} calls. Resampling is over 100 patches, and a jackknife may take ${JACKKNIFE_LIMIT} times as long.`,
);
