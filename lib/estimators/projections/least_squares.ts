/** Fitting a model with two parameters to values with correlated errors. */

export type Pair = [number, number];

export interface Problem {
  values: Float64Array;
  /** The model's values, and their derivatives by each parameter. */
  model(parameters: Pair): { values: Float64Array; slopes: [Float64Array, Float64Array] };
  /** The matrix by which residuals are weighted. */
  weights: Float64Array;
}

export interface Solution {
  parameters: Pair;
  chi2: number;
  /** For each parameter, how much it moves with each value. */
  gains: [Float64Array, Float64Array];
}

const MOST_STEPS = 500;
const SETTLED_WITHIN = 1e-11;

/** Gauss-Newton steps, each halved until it lowers chi^2. Returns nothing if they do not settle. */
export function leastSquares(problem: Problem, start: Pair): Solution | undefined {
  let parameters = start;
  for (let step = 0; step < MOST_STEPS; step++) {
    const residuals = residualsAt(problem, parameters), chi2 = quadratic(residuals, problem.weights, residuals);
    const gains = gainsAt(problem, parameters);
    let change = gains.map((gain) => dot(gain, residuals));
    if (!Number.isFinite(chi2 + change[0] + change[1])) return undefined;
    for (;; change = change.map((part) => part / 2)) {
      if (Math.hypot(...change) < SETTLED_WITHIN) return { parameters, chi2, gains };
      const next: Pair = [parameters[0] + change[0], parameters[1] + change[1]], left = residualsAt(problem, next);
      if (!(quadratic(left, problem.weights, left) < chi2)) continue;
      parameters = next;
      break;
    }
  }
  return undefined;
}

/** `left`, times a symmetric matrix, times `right`. */
export function quadratic(left: Float64Array, matrix: Float64Array, right: Float64Array): number {
  return dot(left, times(matrix, right));
}

function residualsAt({ values, model }: Problem, parameters: Pair): Float64Array {
  return model(parameters).values.map((value, bin) => values[bin] - value);
}

/** The rows of (J' W J)^-1 J' W. */
function gainsAt({ model, weights }: Problem, parameters: Pair): Solution["gains"] {
  const { slopes } = model(parameters), [first, second] = slopes.map((slope) => times(weights, slope));
  const [a, b, d] = [dot(first, slopes[0]), dot(first, slopes[1]), dot(second, slopes[1])], determinant = a * d - b * b;
  return [
    first.map((value, bin) => (d * value - b * second[bin]) / determinant),
    second.map((value, bin) => (a * value - b * first[bin]) / determinant),
  ];
}

function times(matrix: Float64Array, vector: Float64Array): Float64Array {
  return vector.map((_, row) => dot(matrix.subarray(row * vector.length), vector));
}

function dot(first: Float64Array, second: Float64Array): number {
  return second.reduce((total, value, index) => total + value * first[index], 0);
}
