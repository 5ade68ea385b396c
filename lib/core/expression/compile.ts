/** Turns an expression into nested closures, checking its types on the way. No text is ever run as code. */
import { closestName, quote } from "../checks.ts";
import type { Numeric } from "./arithmetic.ts";
import { type Dialect, STANDARD } from "./dialect.ts";
import { parse, type Tree } from "./parse.ts";
import { errorAt } from "./tokens.ts";

/** A value for each row. Booleans are 1 and 0, and a missing number or boolean is NaN. */
export type Formula =
  | { type: "number" | "boolean"; at: (row: number) => Numeric; isInteger?: boolean }
  | { type: "text"; at: (row: number) => string; asNumber?: AsNumber }
  | { type: "vector"; at: (row: number, index: number) => Numeric };

/** The number that a text spells. A word is an error, unless the number is only to be tested for being there. */
type AsNumber = (row: number, isOnlyTested: boolean) => Numeric;

/** Where names get their values. */
export interface Scope {
  /** The value of a bare name or, with `isReference`, of what stands in `$3` or `${NAME}`. */
  find(name: string, isReference: boolean): Formula | undefined;
  /** The complaint about a name that it does not have. */
  missing(name: string): string;
}

type Applied = Extract<Tree, { operands: Tree[] }>;
type Evaluate = (row: number) => Numeric;

/** Orderings, unlike equality, compare a number with a bigint. */
const COMPARISONS: Record<string, (left: Numeric | string, right: Numeric | string) => boolean> = {
  "==": (left, right) => left <= right && left >= right,
  "!=": (left, right) => !(left <= right && left >= right),
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};

export function compile(source: string, scope: Scope, dialect: Dialect = STANDARD): Formula {
  return new Compiler(source, scope, dialect).formula(parse(source, dialect));
}

class Compiler {
  constructor(readonly source: string, readonly scope: Scope, readonly dialect: Dialect) {}

  formula(tree: Tree): Formula {
    if ("value" in tree) {
      const { value, isInteger } = tree;
      if (typeof value === "string") return { type: "text", at: () => value };
      return { type: "number", at: () => value, isInteger };
    }
    if (!("operands" in tree)) return this.#named(tree.name, tree.kind === "reference", tree);
    const operands = tree.operands.map((operand) => this.formula(operand));
    if (tree.kind === "index") return this.#indexed(tree, operands);
    if (tree.kind === "choice") return this.#choice(tree, operands);
    if (tree.kind === "infix" && own(COMPARISONS, tree.name)) return this.#comparison(tree, operands);
    const isTest = tree.kind === "call" && own(this.dialect.predicates, tree.name.toLowerCase()) !== undefined;
    const values = operands.map((operand, i) => this.#numeric(operand, tree.operands[i], isTest));
    if (tree.kind === "call") return this.#call(tree, operands, values);
    return tree.kind === "prefix" ? this.#prefix(tree, operands[0], values[0]) : this.#infix(tree, operands, values);
  }

  #named(name: string, isReference: boolean, tree: Tree): Formula {
    const found = this.scope.find(name, isReference);
    if (found !== undefined) return found;
    const truth = isReference ? -1 : ["false", "true"].indexOf(name.toLowerCase());
    if (truth >= 0) return { type: "boolean", at: () => truth };
    const constant = isReference ? undefined : own(this.dialect.constants, name);
    if (constant !== undefined) return { type: "number", at: () => constant };
    throw this.#error(tree, this.scope.missing(name));
  }

  #numeric(formula: Formula, tree: Tree, isOnlyTested = false): Evaluate {
    if (formula.type === "number" || formula.type === "boolean") return formula.at;
    if (formula.type === "text" && formula.asNumber) return (row) => formula.asNumber!(row, isOnlyTested);
    const what = "name" in tree ? tree.name : "this";
    throw this.#error(
      tree,
      formula.type === "text"
        ? `${what} is text, but a number is needed`
        : `${what} is a vector; pick one element, as in ${what}[1]`,
    );
  }

  #indexed(tree: Applied, [vector, index]: Formula[]): Formula {
    if (vector.type !== "vector") throw this.#error(tree, "only a vector column has elements");
    const indexAt = this.#numeric(index, tree.operands[1]);
    return { type: "number", at: (row) => vector.at(row, Number(indexAt(row))) };
  }

  #choice(tree: Applied, operands: Formula[]): Formula {
    const [first, , other] = operands, numeric = (i: number): Evaluate => this.#numeric(operands[i], tree.operands[i]);
    const holds = numeric(1);
    if (first.type === "text" && other.type === "text") {
      return { type: "text", at: (row) => (holds(row) ? first : other).at(row) };
    }
    const [ifSo, ifNot] = [numeric(0), numeric(2)];
    return { type: "number", at: (row) => holds(row) ? ifSo(row) : ifNot(row) };
  }

  #comparison(tree: Applied, [left, right]: Formula[]): Formula {
    const holds = COMPARISONS[tree.name];
    if (tree.operands.some(isComparison) && left.type !== right.type) {
      throw this.#error(tree, "comparisons cannot be chained; join them with &&");
    }
    const [first, second] = left.type === "text" && right.type === "text"
      ? [left.at, right.at]
      : [this.#numeric(left, tree.operands[0]), this.#numeric(right, tree.operands[1])];
    return { type: "boolean", at: (row) => holds(first(row), second(row)) ? 1 : 0 };
  }

  #prefix({ name }: Applied, operand: Formula, value: Evaluate): Formula {
    const isInteger = this.#areIntegers([operand]);
    if (name === "+") return { type: "number", at: value, isInteger };
    if (name === "-") return { type: "number", at: (row) => -value(row), isInteger };
    if (name !== "~" || operand.type === "boolean") return { type: "boolean", at: (row) => value(row) ? 0 : 1 };
    const xor = this.dialect.operators["^"];
    return { type: "number", at: (row) => xor(value(row), -1), isInteger };
  }

  #infix(tree: Applied, [left, right]: Formula[], [first, second]: Evaluate[]): Formula {
    const { name } = tree, isInteger = this.#areIntegers([left, right]);
    if (name === "&&") return { type: "boolean", at: (row) => first(row) && second(row) ? 1 : 0 };
    if (name === "||") return { type: "boolean", at: (row) => first(row) || second(row) ? 1 : 0 };
    if (name === "^" && !isInteger && looksLikePower(tree.operands)) {
      throw this.#error(tree, "^ is exclusive or, and a power is **. For exclusive or, swap the two sides");
    }
    const isBitwise = ["&", "|", "^"].includes(name);
    if (isBitwise && left.type !== right.type && tree.operands.some(isComparison)) {
      throw this.#error(tree, `${name} joins a number and a comparison; add parentheses, as in (FLAGS ${name} 4) == 0`);
    }
    const operate = (isInteger && this.dialect.integerOperators?.[name]) || this.dialect.operators[name];
    const type = isBitwise && left.type === "boolean" && right.type === "boolean" ? "boolean" : "number";
    return { type, at: (row) => operate(first(row), second(row)), isInteger };
  }

  #call(tree: Applied, operands: Formula[], values: Evaluate[]): Formula {
    const { functions, predicates, refused } = this.dialect, name = tree.name.toLowerCase();
    const predicate = own(predicates, name),
      apply: ((...values: number[]) => number | boolean) | undefined = predicate ?? own(functions, name);
    if (apply === undefined) {
      const guess = closestName(name, [...Object.keys(functions), ...Object.keys(predicates)]);
      throw this.#error(
        tree,
        own(refused, name) ?? `there is no function ${quote(tree.name)}${guess ? `; did you mean ${guess}?` : ""}`,
      );
    }
    if (values.length !== apply.length) {
      throw this.#error(tree, `${name} takes ${apply.length} values, not ${values.length}`);
    }
    const [first] = values;
    const at: Evaluate = values.length === 1
      ? (row) => Number(apply(Number(first(row))))
      : (row) => Number(apply(...values.map((value) => Number(value(row)))));
    return { type: predicate ? "boolean" : "number", at, isInteger: name === "abs" && this.#areIntegers(operands) };
  }

  #areIntegers(formulas: Formula[]): boolean {
    return this.dialect.integerOperators !== undefined &&
      formulas.every((formula) => formula.type === "number" && formula.isInteger);
  }

  #error({ at }: Tree, complaint: string): RangeError {
    return errorAt(this.source, at, complaint);
  }
}

/** As in `x^2`, `x^2 > 1` and `10^x`, which on whole numbers would give a wrong value and no error. */
function looksLikePower([left, right]: Tree[]): boolean {
  const edgeOf = (tree: Tree, side: number): unknown =>
    "value" in tree ? tree.value : tree.kind === "infix" ? edgeOf(tree.operands.at(side)!, side) : undefined;
  return edgeOf(right, 0) === 2 || edgeOf(left, -1) === 10;
}

function isComparison(tree: Tree): boolean {
  return tree.kind === "infix" && own(COMPARISONS, tree.name) !== undefined;
}

/** A table's own entry, so that a name such as `constructor` finds nothing. */
function own<T>(table: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}
