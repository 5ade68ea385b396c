import {
  ARCSEC,
  type ArrowTable,
  CatalogReader,
  checkKeys,
  type Column,
  type Cosmology,
  finiteNumber,
  lensGeometry,
  MAX_REDSHIFT,
  Pacer,
  positiveNumber,
} from "../core/mod.ts";
import { checkCenter, type Lensing, type LensingPositions, withObservables, zeroColumns } from "./lensing.ts";
import { projectedNfw } from "./nfw_profile.ts";

/** Options of {@linkcode nfwHalo}. */
export interface NfwHaloOptions {
  /** M200 in solar masses / h: the mass of the sphere whose mean density is 200 times the critical at `redshift`. */
  mass: number;
  /** The concentration: the radius of that sphere over the scale radius. */
  conc: number;
  /** The halo's redshift. */
  redshift: number;
  /** The halo's position in arcsec, by default `[0, 0]`. */
  center?: ArrayLike<number>;
  /** The universe, by default flat with omegaM 0.3. */
  cosmology?: Cosmology;
}

/** The sources of a halo. */
export interface NfwSources extends LensingPositions {
  /** A redshift for each source, or one for all. */
  redshift: Column | number;
}

/** A halo that can lens sources. */
export interface NfwHalo {
  /** A source that is not behind the halo is not lensed. One at its very centre has an infinite kappa and no shear. */
  lensing(sources: NfwSources | ArrowTable): Lensing;
}

/** A halo as the observer sees it. */
interface Lens {
  center: [number, number];
  /** r_s in arcsec. */
  scaleAngle: number;
  /** rho_s r_s over the critical surface density for sources at a redshift. */
  strength: (redshift: number) => number;
}

/** G M / c^2 of the Sun in Mpc, from the IAU's nominal G M. */
const SOLAR_MASS_AS_LENGTH = 1.3271244e20 / 299792458 ** 2 / 3.0856775814913673e22;

const OVERDENSITY = 200;

/** Wide enough for any halo, but not for a logarithm or a mass in grams. */
const RANGES = { mass: [1e3, 1e20], conc: [1e-2, 1e4] };

/**
 * A spherical halo with the profile of Navarro, Frenk and White, not truncated. Its shear is tangential:
 * gamma1 + i gamma2 = -gamma_t exp(2i phi), where phi is the source's direction from the centre.
 *
 * @example
 * ```ts
 * import { nfwHalo } from "@twopoint/twopoint/sim";
 *
 * const halo = nfwHalo({ mass: 1e15, conc: 4, redshift: 0.3 });
 * const { gamma1 } = halo.lensing({ x: [100, 0], y: [0, 100], redshift: 1 });
 * gamma1; // -0.1104, 0.1104
 * ```
 */
export function nfwHalo(options: NfwHaloOptions): NfwHalo {
  checkKeys("nfwHalo", options, ["mass", "conc", "redshift", "center", "cosmology"]);
  const lens = lensOf(options);
  return { lensing: (sources) => lensSources(lens, sources) };
}

function lensOf(options: NfwHaloOptions): Lens {
  const { cosmology = { omegaM: 0.3 } } = options;
  const mass = inRange("mass", options.mass, "in solar masses / h, such as 1e14");
  const conc = inRange("conc", options.conc, "r200 over the scale radius, such as 4");
  const { distance, hubbleLength, efficiency } = lensGeometry(cosmology, positiveNumber("redshift", options.redshift));
  if (distance <= 0) {
    throw new RangeError(`redshift ${options.redshift} is beyond the antipode of this closed cosmology`);
  }
  // The critical density is 3 H^2 / 8 pi G, and the critical surface density c^2 D_s / (4 pi G D_l D_ls).
  const scaleRadius = Math.cbrt(2 * mass * SOLAR_MASS_AS_LENGTH * hubbleLength ** 2 / OVERDENSITY) / conc;
  const overCritical = OVERDENSITY / 3 * conc ** 3 / (Math.log1p(conc) - conc / (1 + conc));
  const fullStrength = 1.5 * overCritical * scaleRadius * distance / hubbleLength ** 2;
  return {
    center: checkCenter(options.center),
    scaleAngle: scaleRadius / distance / ARCSEC,
    strength: (redshift) => fullStrength * efficiency(redshift),
  };
}

function inRange(name: keyof typeof RANGES, value: unknown, meaning: string): number {
  const number = finiteNumber(name, value), [min, max] = RANGES[name];
  if (number >= min && number <= max) return number;
  throw new RangeError(`${name} is ${meaning}, and must be from ${min} to ${max.toExponential()}, but is ${number}`);
}

function lensSources({ center, scaleAngle, strength }: Lens, sources: unknown): Lensing {
  const reader = new CatalogReader("the sources", sources, new Pacer());
  const x = reader.columnSync("x").values, y = reader.columnSync("y").values;
  const strengthAt = strengthByRow(reader, strength);
  const [kappa, gamma1, gamma2] = zeroColumns(x.length);
  for (let row = 0; row < x.length; row++) {
    const scale = strengthAt(row);
    if (scale === 0) continue;
    const dx = x[row] - center[0], dy = y[row] - center[1], angle = Math.hypot(dx, dy);
    if (angle / scaleAngle === 0) {
      kappa[row] = Infinity;
      continue;
    }
    const { local, enclosed } = projectedNfw(angle / scaleAngle);
    const tangential = scale * (enclosed - local), cos = dx / angle, sin = dy / angle;
    kappa[row] = scale * local;
    gamma1[row] = tangential * (sin - cos) * (sin + cos);
    gamma2[row] = -2 * tangential * cos * sin;
  }
  return withObservables(kappa, gamma1, gamma2);
}

function strengthByRow(reader: CatalogReader, strength: Lens["strength"]): (row: number) => number {
  const given = reader.given("redshift"), rule = `must be from 0 to ${MAX_REDSHIFT}`;
  if (given === undefined) throw new TypeError("The sources need a redshift: a column, or one number for all");
  if (typeof given === "number") {
    if (!(given >= 0 && given <= MAX_REDSHIFT)) throw new RangeError(`The sources' redshift ${rule}, but is ${given}`);
    const ofAll = strength(given);
    return () => ofAll;
  }
  const redshifts = reader.columnSync("redshift");
  reader.checkRange("redshift", redshifts, [0, MAX_REDSHIFT], rule);
  return (row) => strength(redshifts.values[row]);
}
