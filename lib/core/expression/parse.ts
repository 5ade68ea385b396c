import { quote } from "../checks.ts";
import type { Dialect, Precedence } from "./dialect.ts";
import { errorAt, type Token, tokenize } from "./tokens.ts";

const MAX_LENGTH = 100_000;
const MAX_DEPTH = 500;

const INTEGER = /^(\d+|0[xb].*)$/i;

type Application = "prefix" | "infix" | "call" | "index" | "choice";

/** A parsed expression. Operators, calls and indexing all apply a name to operands. */
export type Tree =
  & { at: number; depth: number }
  & (
    | { kind: "literal"; value: number | bigint | string; isInteger: boolean }
    | { kind: "name" | "reference"; name: string }
    | { kind: Application; name: string; operands: Tree[] }
  );

export function parse(source: string, dialect: Dialect): Tree {
  if (source.length > MAX_LENGTH) {
    throw new RangeError(`an expression may have ${MAX_LENGTH} characters, not ${source.length}`);
  }
  const parser = new Parser(source, dialect), tree = parser.expression(0);
  parser.expect("");
  return tree;
}

/** Precedence climbing. */
class Parser {
  readonly #source: string;
  readonly #tokens: Token[];
  readonly #precedence: Precedence;
  #next = 0;
  #nesting = 0;

  constructor(source: string, { precedence, isPython }: Dialect) {
    this.#precedence = precedence;
    this.#source = source;
    this.#tokens = tokenize(source, isPython);
  }

  /** Reads operands joined by operators of at least this level. */
  expression(least: number): Tree {
    this.#checkDepth(++this.#nesting, this.#tokens[this.#next].at);
    let tree = this.#operand();
    for (let token = this.#tokens[this.#next]; token.kind === "symbol"; token = this.#tokens[this.#next]) {
      const level = token.text === "not" ? -1 : this.#levelOf(token.text);
      if (level < least) break;
      this.#next++;
      const isFromRight = this.#precedence.fromTheRight.includes(token.text);
      tree = this.#apply("infix", token, [tree, this.expression(isFromRight ? level : level + 1)]);
    }
    if (least === 0) tree = this.#choice(tree);
    this.#nesting--;
    return tree;
  }

  /** Reads the rest of `first if test else other`, where there is one. */
  #choice(first: Tree): Tree {
    const token = this.#tokens[this.#next];
    if (!this.#takes("if")) return first;
    const test = this.expression(0);
    this.expect("else");
    return this.#apply("choice", token, [first, test, this.expression(0)]);
  }

  /** Takes a symbol, or with "" the end. */
  expect(symbol: string): void {
    if (!this.#takes(symbol)) throw this.#unexpected(symbol === "" ? "an operator" : quote(symbol));
  }

  #operand(): Tree {
    const token = this.#tokens[this.#next];
    if (["-", "+", "!", "~", "not"].some((symbol) => this.#takes(symbol))) {
      return this.#apply("prefix", token, [this.expression(this.#levelOf(token.text === "not" ? "not" : "sign"))]);
    }
    const tree = this.#atom(), bracket = this.#tokens[this.#next];
    if (!this.#takes("[")) return tree;
    const index = this.expression(0);
    this.expect("]");
    return this.#apply("index", bracket, [tree, index]);
  }

  #atom(): Tree {
    if (this.#takes("(")) {
      const tree = this.expression(0);
      this.expect(")");
      return tree;
    }
    const token = this.#tokens[this.#next], { kind, text, at } = token;
    if (kind === "symbol" || kind === "end") throw this.#unexpected("a value");
    this.#next++;
    if (kind === "number" || kind === "text") {
      const isInteger = kind === "number" && INTEGER.test(text);
      return { kind: "literal", value: kind === "text" ? text : numberFrom(text), isInteger, at, depth: 1 };
    }
    if (kind === "reference" || !this.#takes("(")) return { kind, name: text, at, depth: 1 };
    const operands = [this.expression(0)];
    while (this.#takes(",")) operands.push(this.expression(0));
    this.expect(")");
    return this.#apply("call", token, operands);
  }

  #apply(kind: Application, { text, at }: Token, operands: Tree[]): Tree {
    const depth = 1 + operands.reduce((deepest, operand) => Math.max(deepest, operand.depth), 0);
    this.#checkDepth(depth, at);
    return { kind, name: text, operands, at, depth };
  }

  #levelOf(symbol: string): number {
    return this.#precedence.levels.findIndex((symbols) => symbols.includes(symbol));
  }

  #takes(symbol: string): boolean {
    const { kind, text } = this.#tokens[this.#next];
    const matches = (kind === "symbol" || kind === "end") && text === symbol;
    if (matches) this.#next++;
    return matches;
  }

  #checkDepth(depth: number, at: number): void {
    if (depth > MAX_DEPTH) throw errorAt(this.#source, at, `an expression may be at most ${MAX_DEPTH} levels deep`);
  }

  #unexpected(wanted: string): RangeError {
    const { kind, text, at } = this.#tokens[this.#next];
    return errorAt(this.#source, at, `expected ${wanted}, but found ${kind === "end" ? "the end" : quote(text)}`);
  }
}

/** A whole number too large for float64 stays exact, so that it can be compared with a 64-bit identifier. */
function numberFrom(text: string): number | bigint {
  const value = Number(text);
  return INTEGER.test(text) && value > Number.MAX_SAFE_INTEGER && value <= 2 ** 64 ? BigInt(text) : value;
}
