/**
 * Times one cold call of `GG` in a new process, beside TreeCorr if Python can import it. With `--errors` it also sums
 * every pair, which takes minutes, and gives the errors of both against that.
 *
 * ```sh
 * deno task bench:lensing [workload...] [--errors] [--python PROGRAM]
 * ```
 *
 * @module
 */
import { parseArgs } from "node:util";
import { oneOf, Random } from "../../lib/core/mod.ts";
import { shearField, skyRandoms } from "../../lib/sim/mod.ts";
import { here, runForJson } from "./run_for_json.ts";

const BINS = { minSep: 1, maxSep: 200, nbins: 50, sepUnits: "arcmin", threads: 2 };
const EXACT = { binSlop: 0, angleSlop: 0 };
const ROUNDS = 3;

const WORKLOADS = {
  "gg-slop": { size: 1_000_000, noise: 0, binSlop: 1, angleSlop: 0.1 },
  "gg-slop-noisy": { size: 1_000_000, noise: 0.26, binSlop: 1, angleSlop: 0.1 },
  "gg-fine": { size: 1_000_000, noise: 0, binSlop: 0.3, angleSlop: 0.1 },
  "gg-exact": { size: 100_000, noise: 0, ...EXACT },
};

/** Galaxies over 20 x 20 degrees, with a spectrum whose xi+ falls about as 1 / theta, and any shape noise. */
function galaxies(size, noise) {
  const { ra, dec } = skyRandoms({ size, ra: [-10, 10], dec: [-10, 10], seed: 1 }), random = new Random(2);
  const field = shearField({ ePower: (ell) => 1e-6 * ell ** -1.2, size: 21 * 3600, mesh: 2048, seed: 3 });
  const { gamma1, gamma2 } = field.lensing({ x: ra.map((ra) => -3600 * ra), y: dec.map((dec) => 3600 * dec) });
  const values = new Float64Array(4 * size),
    shears = [gamma1, gamma2].map((shear) => shear.map((g) => g + noise * random.normal()));
  [ra, dec, ...shears].forEach((column, index) => values.set(column, index * size));
  return new Uint8Array(values.buffer);
}

const run = (command, path, options) => runForJson([...command, path, JSON.stringify(options)]);

/** The rms and the largest error over the bins, as shares of the largest value; and that of the pairs in a bin. */
function errorsOf(result, exact) {
  const errors = ["xip", "xim"].map((name) => {
    const scale = Math.max(...exact[name].map(Math.abs)),
      off = result[name].map((xi, bin) => Math.abs(xi - exact[name][bin]) / scale);
    return `${name} ${(Math.hypot(...off) / Math.sqrt(off.length)).toExponential(1)} rms, ${
      Math.max(...off).toExponential(1)
    } most`;
  });
  const pairs = Math.max(...result.npairs.map((count, bin) => Math.abs(count / exact.npairs[bin] - 1)));
  return [...errors, `npairs ${pairs.toExponential(1)} most`].join("; ");
}

const { values: flags, positionals } = parseArgs({
  args: Deno.args,
  options: { errors: { type: "boolean" }, python: { type: "string", default: "python3" } },
  allowPositionals: true,
});
const contestants = {
  twopoint: [Deno.execPath(), "run", "-A", here("time_gg.ts")],
  TreeCorr: [flags.python, here("time_treecorr.py")],
};
const path = await Deno.makeTempFile(), exactSums = new Map();
for (const name of positionals.length > 0 ? positionals : Object.keys(WORKLOADS)) {
  const { size, noise, ...slop } = WORKLOADS[oneOf("workload", name, Object.keys(WORKLOADS))], key = `${size} ${noise}`;
  await Deno.writeFile(path, galaxies(size, noise));
  if (flags.errors && !exactSums.has(key)) exactSums.set(key, run(contestants.twopoint, path, { ...BINS, ...EXACT }));
  for (const [contestant, command] of Object.entries(contestants)) {
    const results = Array.from({ length: ROUNDS }, () => run(command, path, { ...BINS, ...slop }));
    if (results.includes(undefined)) {
      console.log(`${name}, ${contestant}: could not be run`);
      continue;
    }
    const median = results.map(({ seconds }) => seconds).sort((a, b) => a - b)[ROUNDS >> 1];
    console.log(
      `${name}, ${contestant}: ${median.toFixed(2)} s${
        flags.errors ? `; ${errorsOf(results[0], exactSums.get(key))}` : ""
      }`,
    );
  }
}
await Deno.remove(path);
