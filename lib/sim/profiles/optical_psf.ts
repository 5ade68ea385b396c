import { checkKeys, finiteNumber, flag, isList, quote, wholeNumber } from "../../core/mod.ts";
import { shareBelowOne } from "./checks.ts";
import { DIFFRACTION_KEYS, type DiffractionOptions, readDiffraction } from "./diffraction.ts";
import type { Profile } from "./profile.ts";

/** A telescope. Aberrations are rms waves, given by name or as a list. */
export interface OpticalPsfOptions extends DiffractionOptions {
  /** Noll's term 2. */
  tip?: number;
  /** Noll's term 3. */
  tilt?: number;
  /** Noll's term 4. */
  defocus?: number;
  /** Noll's term 5. */
  astig1?: number;
  /** Noll's term 6. */
  astig2?: number;
  /** Noll's term 7. */
  coma1?: number;
  /** Noll's term 8. */
  coma2?: number;
  /** Noll's term 9. */
  trefoil1?: number;
  /** Noll's term 10. */
  trefoil2?: number;
  /** Noll's term 11. */
  spher?: number;
  /** Element j is Noll's term j, up to 120. So the first is 0, and the fifth is the defocus. */
  aberrations?: ArrayLike<number>;
  /** Whether the polynomials are orthonormal over the annulus, not the whole disc. */
  annularZernike?: boolean;
  /** The number of evenly spaced struts, by default 0. */
  nstruts?: number;
  /** Their width as a share of the diameter, by default 0.05. */
  strutThick?: number;
  /** From the y axis to the first, anticlockwise in degrees. */
  strutAngle?: number;
}

/** Noll's terms from 2 on. */
const NAMED = [
  "tip",
  "tilt",
  "defocus",
  "astig1",
  "astig2",
  "coma1",
  "coma2",
  "trefoil1",
  "trefoil2",
  "spher",
] as const;
const PUPIL_KEYS = ["aberrations", "annularZernike", "nstruts", "strutThick", "strutAngle"];

/** The last term of degree 14. The quadrature that normalises the polynomials is exact up to there. */
const LAST_TERM = 120;
const MOST_STRUTS = 100;

/**
 * The PSF of a telescope with Zernike aberrations, a central obscuration and struts.
 *
 * @example
 * ```ts
 * import { draw, opticalPsf } from "@twopoint/twopoint/sim";
 *
 * const psf = opticalPsf({ lam: 800, diam: 2.4, obscuration: 0.33, coma1: 0.1, nstruts: 4 });
 * draw(psf, { size: 32, scale: 0.03 });
 * ```
 */
export function opticalPsf(options: OpticalPsfOptions): Profile {
  checkKeys("opticalPsf", options, [...DIFFRACTION_KEYS, ...NAMED, ...PUPIL_KEYS]);
  const { lamOverDiam, obscuration, flux } = readDiffraction("opticalPsf", options);
  const pupil = Object.freeze({
    obscuration,
    aberrations: Object.freeze(aberrationsOf(options)),
    annularZernike: flag("annularZernike of opticalPsf", options.annularZernike),
    nstruts: wholeNumber("nstruts of opticalPsf", options.nstruts ?? 0, 0, MOST_STRUTS),
    strutThick: shareBelowOne("strutThick of opticalPsf", options.strutThick ?? 0.05),
    strutAngle: finiteNumber("strutAngle of opticalPsf", options.strutAngle ?? 0),
  });
  return Object.freeze({ type: "optical", lamOverDiam, pupil, flux });
}

function aberrationsOf(options: OpticalPsfOptions): number[] {
  const { aberrations } = options, named = NAMED.find((name) => options[name] !== undefined);
  if (aberrations === undefined) {
    return [0, 0, ...NAMED.map((name) => finiteNumber(`${name} of opticalPsf`, options[name] ?? 0))];
  }
  if (named !== undefined) throw new TypeError(`opticalPsf has both aberrations and ${named}; keep only one`);
  if (!isList(aberrations) || aberrations.length > LAST_TERM + 1) {
    throw new TypeError(`aberrations must list Noll's terms up to ${LAST_TERM} at most, but is ${quote(aberrations)}`);
  }
  const terms = Array.from(aberrations, (waves, j) => finiteNumber(`aberrations[${j}]`, waves));
  if (terms[0]) throw new RangeError(`aberrations[0] must be 0, since Noll's terms count from 1, but is ${terms[0]}`);
  return terms;
}
