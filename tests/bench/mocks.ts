/**
 * The speed of logNormalMock, and its multipoles beside linear theory for a spectrum like the universe's.
 *
 * deno task bench:mocks [--mesh 128] [--bias 2] [--growthRate 0.8] [--sigma8 0.6] [--seeds 60]
 */
import { resourceUsage } from "node:process";
import { parseArgs } from "node:util";
import { logBins } from "../../lib/core/mod.ts";
import { logNormalMock } from "../../lib/sim/mod.ts";
import { integrate } from "../integrate.ts";
import { kaiserMultipoles, measureMultipoles, type Multipoles } from "../sim/kaiser.ts";
import { meansAndErrors } from "../statistics.ts";

const BINS = [4, 8, 16, 24, 32, 48, 64, 80, 96, 112];
const DEFAULTS = { mesh: 128, bias: 2, growthRate: 0.8, sigma8: 0.6, seeds: 60 };

/** The transfer function of Bardeen, Bond, Kaiser and Szalay, with damped wiggles that put a peak at 105 Mpc/h. */
function shape(k: number): number {
  const q = k / 0.17;
  const series = 1 + 3.89 * q + (16.1 * q) ** 2 + (5.46 * q) ** 3 + (6.71 * q) ** 4;
  const wiggles = 1 + 0.08 * Math.sin(105 * k) * Math.exp(-((7 * k) ** 2));
  return k ** 0.96 * (Math.log1p(2.34 * q) / (2.34 * q)) ** 2 / Math.sqrt(series) * wiggles;
}

/** The integral of the shape over d^3k / (2 pi)^3, with the window of a sphere raised to `exponent`. */
function throughSphere(radius: number, exponent: number): number {
  const window = (x: number): number => 3 * (Math.sin(x) - x * Math.cos(x)) / x ** 3;
  return integrate((k) => k * k * shape(k) * window(k * radius) ** exponent, 0, 20, 10_000) / (2 * Math.PI ** 2);
}

const flags = Object.fromEntries(Object.keys(DEFAULTS).map((name) => [name, { type: "string" as const }]));
const given = Object.entries(parseArgs({ options: flags }).values).map(([name, value]) => [name, Number(value)]);
const { sigma8, seeds, ...model }: typeof DEFAULTS = { ...DEFAULTS, ...Object.fromEntries(given) };
const amplitude = sigma8 ** 2 / throughSphere(8, 2);
const k = logBins(1e-3, 10, 2000);
const options = { k, power: k.map((k) => amplitude * shape(k)), boxsize: 1000, density: 2e-4, ...model };

const samples: Multipoles[] = [];
let fastest = Infinity;
for (let seed = 0; seed < seeds; seed++) {
  const started = performance.now();
  const points = logNormalMock({ ...options, seed });
  fastest = Math.min(fastest, performance.now() - started);
  samples.push(await measureMultipoles(points, BINS, options));
}
const gigabytes = (resourceUsage().maxRSS * 1024 / 1e9).toFixed(2);
console.log(`The fastest of ${seeds} mocks took ${(fastest / 1000).toFixed(2)} s; memory peaked at ${gigabytes} GB`);

const theory = kaiserMultipoles((r) => amplitude * throughSphere(r, 1) * r ** 3 / 3, BINS, model);
for (const name of ["monopole", "quadrupole"] as const) {
  if (theory[name].every((expected) => expected === 0)) continue;
  const { means, errors } = meansAndErrors(samples.map((sample) => sample[name]));
  console.log(`${name}: separation, theory, measured, ratio`);
  theory[name].forEach((expected, bin) => {
    const ratio = `${(means[bin] / expected).toFixed(3)} +- ${Math.abs(errors[bin] / expected).toFixed(3)}`;
    console.log(`  ${BINS[bin]}-${BINS[bin + 1]}\t${expected.toFixed(5)}\t${means[bin].toFixed(5)}\t${ratio}`);
  });
}
