/** The part of Python that GalSim's configs use for arithmetic. */
import { type Operator, OPERATORS } from "./arithmetic.ts";
import { type Dialect, STANDARD } from "./dialect.ts";

const { ln: log, round: _, ...common } = STANDARD.functions;

const FUNCTIONS = {
  ...common,
  ...{ log, log1p: Math.log1p, expm1: Math.expm1, fabs: Math.abs, power: Math.pow, int: Math.trunc, float: Number },
  ...{ minimum: Math.min, maximum: Math.max, deg2rad: common.radians, rad2deg: common.degrees },
  round: (value: number): number => Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value),
};

const floorQuotient: Operator = (a, b) => Math.round((Number(a) - Number(OPERATORS["%"](a, b))) / Number(b));

function inModules<T>(table: Record<string, T>, modules = ["math.", "np.", "numpy."]): Record<string, T> {
  return Object.fromEntries(
    modules.flatMap((prefix) => Object.entries(table).map(([name, it]) => [prefix + name, it])),
  );
}

/** For `$` and `type: Eval`. */
export const GALSIM_VALUES: Dialect = {
  functions: { ...FUNCTIONS, ...inModules(FUNCTIONS) },
  predicates: inModules(STANDARD.predicates),
  constants: inModules({ pi: Math.PI, e: Math.E }),
  operators: { ...OPERATORS, "//": floorQuotient },
  precedence: {
    levels: [
      ...[["||"], ["&&"], ["not"], ["==", "!=", "<", "<=", ">", ">="], ["|"], ["^"], ["&"], ["<<", ">>"]],
      ...[["+", "-"], ["*", "/", "//", "%"], ["sign"], ["**"]],
    ],
    fromTheRight: ["**"],
  },
  isPython: true,
  refused: {},
};
