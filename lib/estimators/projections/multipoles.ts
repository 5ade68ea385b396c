import { checkKeys, isList, oneOf, presentable, quote, type WarningOptions, wholeNumber } from "../../core/mod.ts";
import { type Projectable, type Projection, Projector, widthsOf } from "./project.ts";

/** Options of `multipoles`. */
export interface MultipolesOptions extends WarningOptions {
  /** The orders, by default 0, 2 and 4. Odd ones need signed mu. */
  ells?: ArrayLike<number>;
  /** Whether each bin of mu takes the polynomial's integral over it, which is the default, or its value in the middle. */
  rule?: "integral" | "midpoint";
}

/** The result of `multipoles`. */
export interface Multipoles extends Projection {
  /** Always `"multipoles"`. */
  kind: "multipoles";
  /** The order of each multipole. */
  ells: number[];
  /** Flattened as [ell][s]. */
  xi: Float64Array;
}

const MAX_ELL = 1000;

/**
 * The Legendre multipoles of xi(s, mu).
 *
 * @example
 * ```ts
 * import { correlate, multipoles } from "@twopoint/twopoint";
 * import { thomasProcess } from "@twopoint/twopoint/sim";
 *
 * const data = thomasProcess({ clusterDensity: 1e-3, sigma: 2, meanMembers: 5, boxsize: 100 });
 * const cf = await correlate({ data, mode: "smu", bins: [1, 2, 4, 8], nmu: 20, boxsize: 100 });
 * const { xi, shape } = multipoles(cf, { ells: [0, 2] });
 * shape; // 2, 3
 * const [monopole, quadrupole] = [xi.subarray(0, 3), xi.subarray(3)];
 * ```
 */
export function multipoles(cf: Projectable, options: MultipolesOptions = {}): Multipoles {
  checkKeys("multipoles", options, ["ells", "rule", "onWarning"]);
  const projector = new Projector("multipoles", cf, "muEdges", options.onWarning), edges = projector.lineEdges;
  const ells = checkElls(options.ells ?? [0, 2, 4], edges),
    rule = oneOf("rule", options.rule, ["integral", "midpoint"]);
  const [low, high] = [edges[0], edges.at(-1)!], widths = widthsOf(edges), highest = Math.max(...ells);
  if (high < 1 || (low !== 0 && low !== -1)) {
    projector.warn(`These are means over mu from ${low} to ${high} only, which mix the true multipoles`);
  }
  if ((low < 0 ? 1 : 2) * widths.length <= highest) {
    projector.warn(`${widths.length} bins of mu are too few to resolve ell = ${highest}`);
  }
  const weights = ells.map((ell) =>
    widths.map((width, bin) => {
      const integral = rule === "midpoint"
        ? width * legendre(ell, edges[bin] + width / 2)
        : legendreIntegral(ell, edges[bin + 1]) - legendreIntegral(ell, edges[bin]);
      return (2 * ell + 1) * integral / (high - low);
    })
  );
  const { values, ...rest } = projector.project("A multipole", weights, { ells, rule });
  return presentable({
    kind: "multipoles",
    ells,
    shape: [ells.length, values.length / ells.length],
    xi: values,
    ...rest,
  });
}

function checkElls(given: unknown, edges: Float64Array): number[] {
  if (!isList(given) || given.length === 0) {
    throw new TypeError(`ells must be an array of orders, such as [0, 2], but is ${quote(given)}`);
  }
  const ells = Array.from(given, (ell, index) => wholeNumber(`ells[${index}]`, ell, 0, MAX_ELL));
  const repeat = ells.find((ell, index) => ells.indexOf(ell) < index), odd = ells.find((ell) => ell % 2 === 1);
  if (repeat !== undefined) throw new RangeError(`ells repeats ${repeat}; each order must appear once`);
  if (odd === undefined || edges[0] < 0) return ells;
  throw new RangeError(`ells has the odd order ${odd}, which needs signed mu; count with muBins from -1 to 1`);
}

/** By Bonnet's recursion. */
function legendre(ell: number, mu: number): number {
  let value = 1, previous = 0;
  for (let n = 0; n < ell; n++) [value, previous] = [((2 * n + 1) * mu * value - n * previous) / (n + 1), value];
  return value;
}

/** An antiderivative. */
function legendreIntegral(ell: number, mu: number): number {
  return ell === 0 ? mu : (legendre(ell + 1, mu) - legendre(ell - 1, mu)) / (2 * ell + 1);
}
