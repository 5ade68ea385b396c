/** The estimators, as functions of the terms' normalised counts. */
import { oneOf, type PairCounts } from "../core/mod.ts";

/** How counts become a correlation function. */
export type Estimator = "landy-szalay" | "natural" | "hamilton" | "davis-peebles";

/** The pair counts of a measurement. D is data, R randoms and S shifted randoms; the first letter is the first catalog. */
export interface CorrelationCounts {
  /** Data with data. */
  DD: PairCounts;
  /** The first data with the second randoms. */
  DR?: PairCounts;
  /** The first randoms with the second data. An auto-correlation needs it only where the order in a pair matters. */
  RD?: PairCounts;
  /** Randoms with randoms. */
  RR?: PairCounts;
  /** The first data with the second shifted randoms. */
  DS?: PairCounts;
  /** The first shifted randoms with the second data, needed where `RD` would be. */
  SD?: PairCounts;
  /** Shifted randoms with shifted randoms. */
  SS?: PairCounts;
}

export type TermName = keyof CorrelationCounts;

export const TERM_NAMES: readonly TermName[] = ["DD", "DR", "RD", "RR", "DS", "SD", "SS"];

/** The terms whose pairs are those of another in reverse, if both data catalogs are one. */
export const REVERSE_OF: Partial<Record<TermName, TermName>> = { RD: "DR", SD: "DS" };

export interface Formula {
  terms: TermName[];
  /** Takes the values of `terms`. Without random pairs it is not finite. */
  xi(values: Float64Array): number;
}

const PLAIN: Record<Estimator, Formula> = {
  "landy-szalay": { terms: ["DD", "DR", "RD", "RR"], xi: (v) => (v[0] - v[1] - v[2] + v[3]) / v[3] },
  natural: { terms: ["DD", "RR"], xi: (v) => v[0] / v[1] - 1 },
  hamilton: { terms: ["DD", "DR", "RD", "RR"], xi: (v) => v[3] === 0 ? NaN : v[0] / v[1] * (v[3] / v[2]) - 1 },
  "davis-peebles": { terms: ["DD", "DR"], xi: (v) => v[0] / v[1] - 1 },
};

/** Reconstruction moves the randoms with the data. They take the randoms' place everywhere but in the divisor. */
const SHIFTED: Partial<Record<Estimator, Formula>> = {
  "landy-szalay": { terms: ["DD", "DS", "SD", "SS", "RR"], xi: (v) => (v[0] - v[1] - v[2] + v[3]) / v[4] },
  natural: { terms: ["DD", "SS", "RR"], xi: (v) => (v[0] - v[1]) / v[2] },
  "davis-peebles": { terms: ["DD", "DS", "DR"], xi: (v) => (v[0] - v[1]) / v[2] },
};

/** What decides the formula, beside the estimator. */
export interface Circumstances {
  shifted: boolean;
  /** Whether the random pairs are those that a periodic box is expected to have. */
  analytic: boolean;
  resampled: boolean;
}

export function formulaFor(given: unknown, { shifted, analytic, resampled }: Circumstances): Formula {
  const estimator = oneOf("estimator", given, Object.keys(PLAIN) as Estimator[]);
  if (!shifted) {
    // In a whole periodic box DR equals RR, and so all estimators agree. A sample has borders, at which only
    // Hamilton's stays free of the data's mean density however large xi is.
    return PLAIN[!analytic ? estimator : resampled ? "hamilton" : "natural"];
  }
  const formula = SHIFTED[estimator];
  if (formula !== undefined) return formula;
  throw new RangeError(
    `The ${estimator} estimator has no form for shifted randoms; use ${Object.keys(SHIFTED).join(", ")}`,
  );
}
