/** What each sample of a jackknife or a bootstrap makes of the patches. */
import { Random, type Resampling } from "../../core/mod.ts";

/** In a sample, a pair across two patches weighs the product of their factors `across`. */
export interface Scheme {
  within(sample: number, patch: number): number;
  across(sample: number, patch: number): number;
}

export function schemeOf(resampling: Resampling): Scheme {
  return resampling.method === "jackknife" ? jackknife(resampling) : bootstrap(resampling);
}

function jackknife({ crossPatchWeight, samples }: Resampling): Scheme {
  // Mohammad and Percival (2022): with this weight, pairs across patches add their true share of the variance.
  const kept = crossPatchWeight === "match" ? 1 - samples / (2 + Math.SQRT2 * (samples - 1)) : 0;
  return {
    within: (sample, patch) => sample === patch ? 0 : 1,
    across: (sample, patch) => sample === patch ? kept : 1,
  };
}

function bootstrap({ crossPatchWeight, samples, labels: { length: patches }, seed }: Resampling): Scheme {
  const draws = new Uint16Array(samples * patches), random = new Random(seed!);
  for (let draw = 0; draw < draws.length; draw++) draws[draw - draw % patches + random.below(patches)]++;
  const within = (sample: number, patch: number): number => draws[sample * patches + patch];
  return { within, across: crossPatchWeight === "geom" ? (sample, patch) => Math.sqrt(within(sample, patch)) : within };
}
