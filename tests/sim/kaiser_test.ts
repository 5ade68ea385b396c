import assert from "node:assert/strict";
import { logNormalMock } from "../../lib/sim/mod.ts";
import { assertWithin } from "../assert_close.ts";
import { gaussianSpectrum } from "./gaussian_spectrum.ts";
import { kaiserMultipoles, measureMultipoles, type Multipoles } from "./kaiser.ts";
import { meansAndErrors } from "../statistics.ts";

/** Weak clustering, so that linear theory holds at a few cells. */
const { table, enclosed } = gaussianSpectrum(0.05, 1);
const OPTIONS = { ...table, boxsize: 64, mesh: 64, density: 0.7, bias: 2, growthRate: 0.8 };
const BINS = [1, 2.5, 3.5, 5];
const AXES = ["x", "y", "z"] as const;
const KAISER = kaiserMultipoles(enclosed, BINS, OPTIONS);

/**
 * The bin in which each multipole is compared, and the relative scatter there of 40 other seeds. The monopole fades
 * into the noise farther out, and closer in the quadrupole feels the dispersion that Kaiser's formula leaves out.
 */
const PROBES = { monopole: { bin: 0, scatter: 0.021 }, quadrupole: { bin: 2, scatter: 0.032 } };

/** Each seed is seen along all three axes, whose mean cancels the quadrupole that a box has by chance. */
async function realisations(seeds: number, growthRate: number): Promise<Multipoles[]> {
  const samples = [];
  for (let seed = 0; seed < seeds; seed++) {
    for (const los of AXES) {
      const options = { ...OPTIONS, growthRate, los, seed };
      samples.push(await measureMultipoles(logNormalMock(options), BINS, options));
    }
  }
  return samples;
}

/** Asserts that the mean of a multipole is Kaiser's within four standard errors. */
function assertKaiser(name: keyof Multipoles, samples: Multipoles[]): void {
  const { bin, scatter } = PROBES[name];
  const { means } = meansAndErrors(samples.map((sample) => sample[name]));
  const tolerance = 4 * scatter / Math.sqrt(samples.length / AXES.length);
  assertWithin(name, [means[bin]], [KAISER[name][bin]], (expected) => tolerance * Math.abs(expected));
}

Deno.test("the mock has Kaiser's monopole and quadrupole", async () => {
  const samples = await realisations(6, OPTIONS.growthRate);
  assertKaiser("monopole", samples);
  assertKaiser("quadrupole", samples);
});

Deno.test("the same check rejects real space, and f in place of beta", async () => {
  for (const growthRate of [0, OPTIONS.growthRate * OPTIONS.bias]) {
    const samples = await realisations(1, growthRate);
    assert.throws(() => assertKaiser("monopole", samples), /monopole\[0\] is/);
    assert.throws(() => assertKaiser("quadrupole", samples), /quadrupole\[0\] is/);
  }
});
