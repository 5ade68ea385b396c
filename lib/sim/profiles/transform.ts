import {
  checkKeys,
  finiteNumber,
  isList,
  type Jacobian,
  positiveNumber,
  quote,
  RADIANS,
  type Xy,
  xyOf,
} from "../../core/mod.ts";
import { checkProfile } from "./checks.ts";
import type { Profile } from "./profile.ts";
import { reducedShear, type ShearForm } from "./shear.ts";

const IDENTITY: Jacobian = [1, 0, 0, 1];

/**
 * Stretches a profile, keeping its area and its flux.
 *
 * @example
 * ```ts
 * import { gaussian, shear } from "@twopoint/twopoint/sim";
 *
 * shear(gaussian({ sigma: 1 }), { g1: 0.1, g2: -0.2 });
 * shear(gaussian({ sigma: 1 }), { q: 0.5, beta: 30 });
 * ```
 */
export function shear(profile: Profile, by: ShearForm): Profile {
  const { g1, g2 } = reducedShear(by), norm = 1 / Math.sqrt(1 - g1 * g1 - g2 * g2);
  return mapped(profile, [norm * (1 + g1), norm * g2, norm * g2, norm * (1 - g1)], 1);
}

/**
 * Moves a profile, in arcsec.
 *
 * @example
 * ```ts
 * import { gaussian, shift } from "@twopoint/twopoint/sim";
 *
 * shift(gaussian({ sigma: 1 }), [0.1, -0.3]);
 * ```
 */
export function shift(profile: Profile, by: Xy): Profile {
  return mapped(profile, IDENTITY, 1, xyOf("shift", by));
}

/**
 * Turns a profile about the origin, from x towards y.
 *
 * @example
 * ```ts
 * import { gaussian, rotate, shear } from "@twopoint/twopoint/sim";
 *
 * rotate(shear(gaussian({ sigma: 1 }), { g1: 0.3 }), 90);
 * ```
 */
export function rotate(profile: Profile, degrees: number): Profile {
  const angle = RADIANS * finiteNumber("the angle of rotate", degrees), cos = Math.cos(angle), sin = Math.sin(angle);
  return mapped(profile, [cos, -sin, sin, cos], 1);
}

/**
 * Multiplies lengths by `factor`, keeping the flux.
 *
 * @example
 * ```ts
 * import { dilate, gaussian, fwhmOf } from "@twopoint/twopoint/sim";
 *
 * fwhmOf(dilate(gaussian({ fwhm: 1 }), 2)); // 2.0
 * ```
 */
export function dilate(profile: Profile, factor: number): Profile {
  positiveNumber("the factor of dilate", factor);
  return mapped(profile, [factor, 0, 0, factor], 1);
}

/**
 * Multiplies the area and the flux by `mu`, keeping the surface brightness.
 *
 * @example
 * ```ts
 * import { gaussian, magnify } from "@twopoint/twopoint/sim";
 *
 * magnify(gaussian({ sigma: 1 }), 1.5).flux; // 1.5
 * ```
 */
export function magnify(profile: Profile, mu: number): Profile {
  const factor = Math.sqrt(positiveNumber("the magnification mu", mu));
  return mapped(profile, [factor, 0, 0, factor], mu);
}

/**
 * Applies a reduced shear and a magnification.
 *
 * @example
 * ```ts
 * import { gaussian, lens } from "@twopoint/twopoint/sim";
 *
 * lens(gaussian({ sigma: 1 }), { g1: 0.05, g2: 0, mu: 1.1 }).flux; // 1.1
 * ```
 */
export function lens(profile: Profile, by: { g1: number; g2: number; mu: number }): Profile {
  checkKeys("lens", by, ["g1", "g2", "mu"]);
  return magnify(shear(profile, { g1: by.g1, g2: by.g2 }), by.mu);
}

/**
 * Takes the light at (x, y) to (a x + b y, c x + d y) for `[a, b, c, d]`, keeping the surface brightness.
 *
 * @example
 * ```ts
 * import { gaussian, transform } from "@twopoint/twopoint/sim";
 *
 * transform(gaussian({ sigma: 1 }), [2, 1, 0, 3]).flux; // 6
 * ```
 */
export function transform(profile: Profile, jacobian: Jacobian): Profile {
  if (!isList(jacobian) || jacobian.length !== 4) {
    throw new TypeError(`jacobian must be 4 numbers, but is ${quote(jacobian)}`);
  }
  return mapped(profile, jacobian, Math.abs(determinant(jacobian)));
}

/**
 * Multiplies the brightness by `factor`.
 *
 * @example
 * ```ts
 * import { gaussian, scaleFlux } from "@twopoint/twopoint/sim";
 *
 * scaleFlux(gaussian({ sigma: 1, flux: 2 }), 3).flux; // 6
 * ```
 */
export function scaleFlux(profile: Profile, factor: number): Profile {
  return mapped(profile, IDENTITY, finiteNumber("the factor of scaleFlux", factor));
}

/**
 * The same shape with another flux.
 *
 * @example
 * ```ts
 * import { gaussian, withFlux } from "@twopoint/twopoint/sim";
 *
 * withFlux(gaussian({ sigma: 1, flux: 2 }), 3).flux; // 3
 * ```
 */
export function withFlux(profile: Profile, flux: number): Profile {
  if (checkProfile("profile", profile).flux === 0) {
    throw new RangeError("a profile of flux 0 cannot be given another flux");
  }
  return scaleFlux(profile, finiteNumber("flux", flux) / profile.flux);
}

export function determinant([a, b, c, d]: Jacobian): number {
  return a * d - b * c;
}

export function inverse(jacobian: Jacobian): Jacobian {
  const [a, b, c, d] = jacobian, area = determinant(jacobian);
  return [d / area, -b / area, -c / area, a / area];
}

/** The least and the greatest factor by which a matrix changes a length. */
export function stretches([a, b, c, d]: Jacobian): [least: number, greatest: number] {
  const turning = Math.hypot(a + d, c - b) / 2, mirroring = Math.hypot(a - d, c + b) / 2;
  return [Math.abs(turning - mirroring), turning + mirroring];
}

/** Takes the light at x to `jacobian` x + `by`. A chain of maps becomes one, so that it costs nothing to draw. */
export function mapped(profile: Profile, jacobian: Jacobian, ratio: number, by: readonly number[] = [0, 0]): Profile {
  checkProfile("profile", profile);
  if (!Number.isFinite(Math.log(Math.abs(determinant(jacobian))))) {
    throw new RangeError(`jacobian must be finite and have an inverse, but is [${jacobian}]`);
  }
  const before = profile.type === "transformed"
    ? profile
    : { original: profile, jacobian: IDENTITY, offset: [0, 0], fluxRatio: 1 };
  const [a, b, c, d] = jacobian, [p, q, r, s] = before.jacobian, [x, y] = before.offset;
  return Object.freeze({
    type: "transformed",
    original: before.original,
    jacobian: Object.freeze([a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s] as const),
    offset: Object.freeze([a * x + b * y + by[0], c * x + d * y + by[1]] as const),
    fluxRatio: before.fluxRatio * ratio,
    flux: profile.flux * ratio,
  });
}
