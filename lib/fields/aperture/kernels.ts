/** What turns a correlation function into the moment of an aperture: the integral of x dx kernel(x) xi(x R). */

export type Kernel = (x: number) => number;

export interface Filter {
  /** For xi+, and for counts with counts. */
  plus: Kernel;
  /** For xi-. */
  minus: Kernel;
  /** For the tangential shear. */
  cross: Kernel;
}

const { acos, exp, PI, sqrt } = Math;

/** The coefficients start with the constant. */
function polynomial(x: number, ...coefficients: number[]): number {
  return coefficients.reduceRight((total, coefficient) => total * x + coefficient, 0);
}

function gaussianTimes(...coefficients: number[]): Kernel {
  return (x) => {
    const gaussian = exp(-x * x / 4);
    return gaussian === 0 ? 0 : polynomial(x * x, ...coefficients) * gaussian / 128;
  };
}

/** Two points that are a diameter apart share no disc. `angle` and `chord` describe the lens where two discs overlap. */
function withinDiameter(kernel: (x: number, angle: number, chord: number) => number): Kernel {
  return (x) => x < 2 ? kernel(x, acos(x / 2), sqrt(4 - x * x)) / PI : 0;
}

export const FILTERS: Record<"crittenden" | "schneider", Filter> = {
  crittenden: { plus: gaussianTimes(32, -16, 1), minus: gaussianTimes(0, 0, 1), cross: gaussianTimes(0, 12, -1) },
  schneider: {
    plus: withinDiameter((x, angle, chord) =>
      (4.8 - 36 * x * x) * angle + x * chord * polynomial(x * x, 120, 2320, -754, 132, -9) / 100
    ),
    minus: withinDiameter((x, _, chord) => 3 / 70 * x ** 3 * chord ** 7),
    cross: withinDiameter((x, angle, chord) =>
      x * x * (18 * angle - 3 / 40 * x * chord * polynomial(x * x, 196, -74, 14, -1))
    ),
  },
};

/** For the mean shear in a disc, from xi+. */
export const TOP_HAT: Kernel = withinDiameter((x, angle, chord) => 4 * angle - x * chord);
