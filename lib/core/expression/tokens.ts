import { quote } from "../checks.ts";

export interface Token {
  kind: "number" | "text" | "name" | "reference" | "symbol" | "end";
  /** The token without its quotes, `$` or braces. */
  text: string;
  /** Its place in the source, from 0. */
  at: number;
}

const PATTERNS: [Token["kind"], RegExp][] = [
  ["number", /(0x[\da-f]+|0b[01]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(?![\p{L}\d_.])/iuy],
  ["text", /"([^"]*)"|'([^']*)'/y],
  ["name", /([\p{L}_][\p{L}\d_]*|@@)/uy],
  ["reference", /\$(\d+)(?![\p{L}_])|\$\{([^}]+)\}/uy],
  ["symbol", /(\*\*|<<|>>|[<>=!]=|&&|\|\||[-+*/%<>!~&|^(),[\]])/y],
];

/** Tried before the others in a dialect of Python. `(@a.b).c` is one name. */
const PYTHON_PATTERNS: typeof PATTERNS = [
  ["symbol", /(\/\/|(?:if|else)\b)/y],
  ["name", /(\(@[\w.]+\)(?:\.\w+)+|@?[a-z_]\w*(?:\.\w+)*)/iy],
  ...PATTERNS,
];

/** Python's words for the logical operators. `not` binds more loosely than `!`, so it stays itself. */
const WORDS = new Map([["and", "&&"], ["or", "||"], ["not", "not"]]);

const ADVICE = new Map([
  ["=", "use == to compare"],
  ['"', "the quote is not closed"],
  ["'", "the quote is not closed"],
  ["$", "a column is $3 or ${NAME}"],
]);

/** An error at a place in an expression. */
export function errorAt(source: string, at: number, complaint: string): RangeError {
  return new RangeError(`at character ${at + 1} of ${quote(source)}: ${complaint}`);
}

export function tokenize(source: string, isPython = false): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < source.length;) {
    if (/\s/.test(source[at])) at++;
    else at += addToken(tokens, source, at, isPython ? PYTHON_PATTERNS : PATTERNS);
  }
  return [...tokens, { kind: "end", text: "", at: source.length }];
}

/** Returns the token's length. */
function addToken(tokens: Token[], source: string, at: number, patterns: typeof PATTERNS): number {
  for (const [kind, pattern] of patterns) {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match === null) continue;
    const text = match[1] ?? match[2], word = kind === "name" ? WORDS.get(text) : undefined;
    tokens.push(word === undefined ? { kind, text, at } : { kind: "symbol", text: word, at });
    return match[0].length;
  }
  const advice = /[\d.]/.test(source[at])
    ? "this is no number; write an odd column name as ${NAME}"
    : ADVICE.get(source[at]);
  throw errorAt(source, at, advice ?? `${quote(String.fromCodePoint(source.codePointAt(at)!))} has no meaning here`);
}
