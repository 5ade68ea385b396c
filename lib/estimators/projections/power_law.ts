/** The mean of a power law over bins, and the correlation length that its amplitude stands for. */
import { logGamma } from "../../core/mod.ts";
import type { Pair, Problem } from "./least_squares.ts";

/** Which function is a power law: xi(r), wp(rp) or w(theta). */
export type Profile = "xi" | "wp" | "w";

/** Central differences over this step are good to about 1e-10. */
const STEP = 1e-5;

/** A power law whose parameters are the logarithm of its value at a pivot, and gamma. */
export class PowerLaw {
  readonly #pivot: number;

  constructor(readonly profile: Profile, readonly edges: Float64Array) {
    this.#pivot = Math.sqrt((edges[0] || edges[1]) * edges.at(-1)!);
  }

  /** Each bin is averaged over its volume or area, as its pairs are. */
  readonly model: Problem["model"] = ([amplitude, gamma]) => {
    const at = (gamma: number): Float64Array =>
      this.edges.slice(1).map((high, bin) =>
        Math.exp(amplitude) * this.#mean(this.edges[bin], high, this.#slopeOf(gamma))
      );
    const values = at(gamma), below = at(gamma - STEP);
    return { values, slopes: [values, at(gamma + STEP).map((above, bin) => (above - below[bin]) / (2 * STEP))] };
  };

  /** r0, which is NaN unless the law falls. */
  length([amplitude, gamma]: Pair): number {
    const pivot = this.#pivot;
    if (this.#slopeOf(gamma) <= 0) return NaN;
    if (this.profile !== "wp") return pivot * Math.exp(amplitude / this.#slopeOf(gamma));
    // The integral of (r / r0)^-gamma along the whole line of sight is rp (r0 / rp)^gamma times this factor.
    const logFactor = logGamma(0.5) + logGamma((gamma - 1) / 2) - logGamma(gamma / 2);
    return pivot * Math.exp((amplitude - logFactor - Math.log(pivot)) / gamma);
  }

  /** The derivatives of r0 by the two parameters. */
  lengthSlopes([amplitude, gamma]: Pair): Pair {
    const slope = (a: number, g: number): number =>
      (this.length([amplitude + a, gamma + g]) - this.length([amplitude - a, gamma - g])) / (2 * STEP);
    return [slope(STEP, 0), slope(0, STEP)];
  }

  #slopeOf(gamma: number): number {
    return this.profile === "xi" ? gamma : gamma - 1;
  }

  /** The mean of (r / pivot)^-slope. */
  #mean(low: number, high: number, slope: number): number {
    const dimensions = this.profile === "xi" ? 3 : 2, logRatio = Math.log(low / high);
    // The integral of t^(power - 1) from low / high to 1, in a form that holds as the power nears 0.
    const integral = (power: number): number => power === 0 ? -logRatio : -Math.expm1(power * logRatio) / power;
    return (high / this.#pivot) ** -slope * integral(dimensions - slope) / integral(dimensions);
  }
}
