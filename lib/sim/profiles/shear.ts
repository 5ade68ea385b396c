import { checkKeys, finiteNumber, RADIANS } from "../../core/mod.ts";

/** A reduced shear, whose size is (a - b) / (a + b) for the axes a and b that it gives to a circle. */
export interface Shear {
  /** The stretch along x. */
  g1: number;
  /** The stretch along x = y. */
  g2: number;
}

/**
 * A shear as two components, or as a size and the angle `beta` from the x axis to the long axis, in degrees. With the
 * axis ratio q = b / a, the sizes are g = (1 - q) / (1 + q), e = (1 - q^2) / (1 + q^2) and eta = -ln q.
 */
export type ShearForm =
  | { g1?: number; g2?: number }
  | { e1?: number; e2?: number }
  | { eta1?: number; eta2?: number }
  | { g: number; beta: number }
  | { e: number; beta: number }
  | { eta: number; beta: number }
  | { q: number; beta: number };

interface Measure {
  range: string;
  allows: (size: number) => boolean;
  toG: (size: number) => number;
}

const BELOW_ONE = { range: "at least 0 and below 1", allows: (size: number): boolean => size >= 0 && size < 1 };

const MEASURES: Record<string, Measure> = {
  g: { ...BELOW_ONE, toG: (g) => g },
  e: { ...BELOW_ONE, toG: (e) => e / (1 + Math.sqrt(1 - e * e)) },
  eta: { range: "at least 0 and give a g below 1", allows: (eta) => eta >= 0, toG: (eta) => Math.tanh(eta / 2) },
  q: { range: "above 0 and at most 1", allows: (q) => q > 0 && q <= 1, toG: (q) => (1 - q) / (1 + q) },
};

const KEYS = ["g1", "g2", "e1", "e2", "eta1", "eta2", "g", "e", "eta", "q", "beta"];

/**
 * Any form of a shear as `{ g1, g2 }`.
 *
 * @example
 * ```ts
 * import { reducedShear } from "@twopoint/twopoint/sim";
 *
 * reducedShear({ q: 0.5, beta: 45 }).g2; // 0.333
 * ```
 */
export function reducedShear(form: ShearForm): Shear {
  checkKeys("a shear", form, KEYS);
  const values = form as Record<string, number | undefined>, given = KEYS.filter((key) => values[key] !== undefined);
  const measure = (given[0] ?? "g1").replace(/\d/, "");
  if (given.length === 2 && given[0] === measure && given[1] === "beta") {
    const g = sizeAsG(measure, finiteNumber(measure, values[measure]));
    const angle = 2 * RADIANS * finiteNumber("beta", values.beta);
    return { g1: g * Math.cos(angle), g2: g * Math.sin(angle) };
  }
  const names = [`${measure}1`, `${measure}2`];
  if (!given.every((key) => names.includes(key))) {
    throw new TypeError(`a shear needs two components of one kind, or a size and beta, but got ${given.join(" and ")}`);
  }
  const [first, second] = names.map((name) => finiteNumber(name, values[name] ?? 0)), size = Math.hypot(first, second);
  const ratio = size === 0 ? 0 : sizeAsG(measure, size) / size;
  return { g1: first * ratio, g2: second * ratio };
}

/**
 * The shape of a circle that is sheared by `second` and then by `first`, as GalSim's `first + second`. Shearing twice
 * also turns a profile, which this leaves out.
 *
 * @example
 * ```ts
 * import { addShears } from "@twopoint/twopoint/sim";
 *
 * addShears({ g1: 0.5 }, { g1: 0.5 }).g1; // 0.80
 * ```
 */
export function addShears(first: ShearForm, second: ShearForm): Shear {
  const a = reducedShear(first), b = reducedShear(second);
  // (a + b) / (1 + conj(a) b)
  const re = 1 + a.g1 * b.g1 + a.g2 * b.g2, im = a.g1 * b.g2 - a.g2 * b.g1, norm = re * re + im * im;
  const g1 = a.g1 + b.g1, g2 = a.g2 + b.g2;
  return { g1: (g1 * re + g2 * im) / norm, g2: (g2 * re - g1 * im) / norm };
}

function sizeAsG(measure: string, size: number): number {
  const { range, allows, toG } = MEASURES[measure];
  if (allows(size) && toG(size) < 1) return toG(size);
  throw new RangeError(`the size ${measure} of a shear must be ${range}, but is ${size}`);
}
