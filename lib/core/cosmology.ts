import { checkKeys, finiteNumber, oneOf, positiveNumber, quote } from "./checks.ts";

/** The speed of light in km/s. */
export const SPEED_OF_LIGHT = 299792.458;

/** The largest redshift that has a distance. */
export const MAX_REDSHIFT = 1e9;

/** A universe of matter, curvature and dark energy with a constant equation of state. It has no radiation. */
export interface CosmologyParameters {
  /** Matter density today, over the critical density. */
  omegaM: number;
  /** Dark-energy density today, over the critical density. The default, `1 - omegaM`, makes space flat. */
  omegaLambda?: number;
  /** Dark energy's pressure over its density. The default is -1. */
  w?: number;
  /** The Hubble constant over 100 km/s/Mpc. Only distances in Mpc need it. */
  h?: number;
}

/** Parameters, or one of Corrfunc's flat models: 1 has omegaM 0.25 and h 0.7, and 2 has omegaM 0.302 and h 0.681. */
export type Cosmology = 1 | 2 | CosmologyParameters;

/** The unit of distances. `"Mpc"` needs a cosmology with `h`. */
export type Units = "Mpc/h" | "Mpc";

/** A checked cosmology with its defaults filled in. */
export interface Universe {
  omegaM: number;
  omegaLambda: number;
  omegaK: number;
  w: number;
  /** c / H0 in the chosen units. */
  hubbleDistance: number;
}

const NUMBERED = new Map<unknown, CosmologyParameters>([
  [1, { omegaM: 0.25, h: 0.7 }],
  [2, { omegaM: 0.302, h: 0.681 }],
]);

/** Beyond any model in use, but small enough to catch a percentage, or H0 given for h. */
const LARGEST_PARAMETER = 10;

/** Checks the options `cosmology` and `units`, and fills in their defaults. */
export function resolveUniverse(cosmology: unknown, units: unknown): Universe {
  const given = parametersOf(cosmology);
  const omegaM = parameter("omegaM", given.omegaM, 0);
  const omegaLambda = given.omegaLambda === undefined ? 1 - omegaM : parameter("omegaLambda", given.omegaLambda);
  const w = given.w === undefined ? -1 : parameter("w", given.w);
  const omegaK = 1 - omegaM - omegaLambda;
  const universe = { omegaM, omegaLambda, omegaK, w, hubbleDistance: hubbleDistance(given.h, units) };
  if (!bounces(universe)) return universe;
  throw new RangeError(
    `cosmology with omegaM ${omegaM}, omegaLambda ${omegaLambda} and w ${w} bounces instead of starting in a big ` +
      "bang, so a redshift has no single distance; choose an omegaLambda nearer to 1 - omegaM",
  );
}

/** (H / H0)^2 at the time when the universe was smaller by the factor `stretch`, which is 1 + z. */
export function expansionRateSquared({ omegaM, omegaK, omegaLambda, w }: Universe, stretch: number): number {
  return (omegaM * stretch + omegaK + omegaLambda * stretch ** (1 + 3 * w)) * stretch * stretch;
}

function parametersOf(cosmology: unknown): CosmologyParameters {
  const numbered = NUMBERED.get(cosmology);
  if (numbered !== undefined) return numbered;
  if (typeof cosmology !== "object" || cosmology === null || Array.isArray(cosmology)) {
    const message = `cosmology must be 1, 2 or an object such as { omegaM: 0.3 }, but is ${quote(cosmology)}`;
    throw typeof cosmology === "number" ? new RangeError(message) : new TypeError(message);
  }
  checkKeys("cosmology", cosmology, ["omegaM", "omegaLambda", "w", "h"]);
  return cosmology as CosmologyParameters;
}

function parameter(name: string, value: unknown, min = -LARGEST_PARAMETER): number {
  const number = finiteNumber(`cosmology.${name}`, value);
  if (number >= min && number <= LARGEST_PARAMETER) return number;
  throw new RangeError(`cosmology.${name} must be from ${min} to ${LARGEST_PARAMETER}, but is ${number}`);
}

function hubbleDistance(h: number | undefined, units: unknown): number {
  if (h !== undefined && positiveNumber("cosmology.h", h) > LARGEST_PARAMETER) {
    throw new RangeError(`cosmology.h is H0 over 100 km/s/Mpc, such as 0.7, but is ${h}`);
  }
  if (oneOf("units", units, ["Mpc/h", "Mpc"]) === "Mpc/h") return SPEED_OF_LIGHT / 100;
  if (h === undefined) throw new TypeError('units "Mpc" needs cosmology.h, such as 0.7; or leave units at "Mpc/h"');
  return SPEED_OF_LIGHT / (100 * h);
}

/** Whether H^2 reaches 0 in the past. H^2 / (1 + z)^2 has at most one turning point, so two probes decide it. */
function bounces(universe: Universe): boolean {
  const { omegaM, omegaLambda, w } = universe;
  const turningPoint = (-omegaM / ((1 + 3 * w) * omegaLambda)) ** (1 / (3 * w));
  const earliest = 2 * MAX_REDSHIFT;
  const stopped = (stretch: number): boolean => !(expansionRateSquared(universe, stretch) > 0);
  return stopped(earliest) || (turningPoint > 1 && turningPoint < earliest && stopped(turningPoint));
}
