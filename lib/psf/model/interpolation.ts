/** How a model's parameters vary from star to star. */
import { flag, oneOf, quote, solverOf, sum, wholeNumber } from "../../core/mod.ts";
import { type Field, text, typedField } from "../config_field.ts";
import type { Basis } from "./basis.ts";

/** Piff's `psf.interp` field. */
export interface InterpConfig {
  /** The first two interpolate the fits of single stars. The third fits a grid to all pixels at once. */
  type: "Mean" | "Polynomial" | "BasisPolynomial";
  /** The highest power, or with `"BasisPolynomial"` also one for each key. */
  order?: number | readonly number[];
  /** With `"Polynomial"`, one order for each parameter in place of `order`. */
  orders?: readonly number[];
  /** With `"Polynomial"`. All of these span the same functions, and so give the same PSF. */
  poly_type?: "poly" | "chebyshev" | "legendre" | "laguerre" | "hermite";
  /** With `"BasisPolynomial"`, the properties on which the PSF depends, by default `u` and `v`. */
  keys?: readonly string[];
  /** Its highest sum of powers, by default the highest order. */
  max_order?: number;
  /** Accepted for Piff's sake: there is one solver. */
  solver?: "scipy" | "qr" | "jax" | "cpp";
  /** Likewise. */
  use_qr?: boolean;
}

export interface Interpolation extends Pick<Basis, "keys" | "powers"> {
  isJoint: boolean;
  /** How many of the terms each parameter has, where they differ. */
  termCounts?: number[];
}

const TYPES = {
  Mean: [],
  Polynomial: ["order", "orders", "poly_type"],
  BasisPolynomial: ["order", "keys", "max_order", "solver", "use_qr"],
};

const HIGHEST_ORDER = 12;

export function interpolationOf(config: unknown, parameterCount: number): Interpolation {
  const field = typedField("psf.interp", config, TYPES);
  if (field.type === "Mean") return { keys: [], powers: [[]], isJoint: false };
  return field.type === "Polynomial" ? polynomial(field, parameterCount) : basisPolynomial(field);
}

/** The solver of the normal equations of the first `count` terms, with every star counting alike. */
export function termSolver(terms: Float64Array[], count: number): (vector: ArrayLike<number>) => Float64Array {
  const overlap = (m: number, n: number): number => sum(terms.map((values) => values[m] * values[n]));
  const solve = solverOf(new Float64Array(count * count).map((_, at) => overlap(Math.floor(at / count), at % count)));
  if (solve !== undefined) return solve;
  throw new RangeError(
    `the ${terms.length} stars lie so that they cannot decide ${count} coefficients; lower the order`,
  );
}

/** The coefficients as [term][parameter] that fit the parameters of single stars best. */
export function fitParameters(
  terms: Float64Array[],
  params: Float64Array[],
  { termCounts }: Interpolation,
): Float64Array {
  const all = terms[0].length, size = params[0].length, coefficients = new Float64Array(all * size);
  const solvers = new Map([...new Set(termCounts ?? [all])].map((count) => [count, termSolver(terms, count)]));
  for (let i = 0; i < size; i++) {
    const count = termCounts?.[i] ?? all;
    const vector = new Float64Array(count).map((_, m) => sum(terms.map((values, star) => values[m] * params[star][i])));
    solvers.get(count)!(vector).forEach((value, m) => coefficients[m * size + i] = value);
  }
  return coefficients;
}

function polynomial({ order, orders, poly_type }: Field, parameterCount: number): Interpolation {
  oneOf("psf.interp.poly_type", poly_type, ["poly", "chebyshev", "legendre", "laguerre", "hermite"]);
  if ((order === undefined) === (orders === undefined)) throw new TypeError("psf.interp needs one of order and orders");
  const each = orders === undefined
    ? [orderOf("order", order)]
    : ordersOf("orders", orders, parameterCount, "parameter");
  const highest = Math.max(...each), powers = powersUpTo([highest, highest], highest);
  const termCounts = orders === undefined ? undefined : each.map((order) => (order + 1) * (order + 2) / 2);
  return { keys: ["u", "v"], powers, isJoint: false, termCounts };
}

function basisPolynomial({ order, keys = ["u", "v"], max_order, solver, use_qr }: Field): Interpolation {
  oneOf("psf.interp.solver", solver, ["scipy", "qr", "jax", "cpp"]);
  flag("psf.interp.use_qr", use_qr);
  if (!Array.isArray(keys)) throw new TypeError(`psf.interp.keys must be a list of names, but is ${quote(keys)}`);
  const each = ordersOf("order", Array.isArray(order) ? order : keys.map(() => order), keys.length, "key");
  const powers = powersUpTo(each, max_order === undefined ? Math.max(0, ...each) : orderOf("max_order", max_order));
  return { keys: keys.map((key) => text("an entry of psf.interp.keys", key)), powers, isJoint: true };
}

function orderOf(key: string, value: unknown): number {
  return wholeNumber(`psf.interp.${key}`, value, 0, HIGHEST_ORDER);
}

function ordersOf(key: string, list: unknown, count: number, owner: string): number[] {
  if (Array.isArray(list) && list.length === count) return list.map((value) => orderOf(key, value));
  throw new TypeError(`psf.interp.${key} must list ${count} orders, one for each ${owner}, but is ${quote(list)}`);
}

/** In order of their sums, so that a lower order is a prefix. */
function powersUpTo(orders: number[], highestSum: number): number[][] {
  const extended = (terms: number[][], order: number): number[][] =>
    terms.flatMap((term) =>
      Array.from({ length: Math.min(order, highestSum - sum(term)) + 1 }, (_, n) => [...term, n])
    );
  return orders.reduce(extended, [[]]).sort((a, b) => sum(a) - sum(b));
}
