/** The part of Python's syntax that NumPy writes its headers in. Nothing is evaluated. */
import { quote } from "../../core/mod.ts";

/** Tuples and lists are both arrays. */
export type Literal = string | number | boolean | null | Literal[] | Map<Literal, Literal>;

const TOKEN = /\s*(?:[ub]?('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")|(\d+)L?|(True|False|None|[\][(){}:,]))/y;
const WORDS = new Map([["True", true], ["False", false], ["None", null]]);
const CLOSERS = new Map([["(", ")"], ["[", "]"], ["{", "}"]]);
const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|U(00(?:0[\da-f]|10)[\da-f]{4})|(.))/g;
const CONTROLS: Record<string, string> = { n: "\n", r: "\r", t: "\t" };
const DEEPEST = 64;

export function parseLiteral(text: string): Literal {
  let position = 0;
  const damaged = (): RangeError =>
    new RangeError(`the array's header is damaged near ${quote(text.slice(Math.max(0, position - 10)).trimEnd())}`);

  function next(): RegExpExecArray {
    TOKEN.lastIndex = position;
    const token = TOKEN.exec(text);
    if (token === null) throw damaged();
    position = TOKEN.lastIndex;
    return token;
  }

  function value([, string, digits, mark]: RegExpExecArray, depth: number): Literal {
    if (string !== undefined) return unescaped(string.slice(1, -1));
    if (digits !== undefined) return Number(digits);
    if (WORDS.has(mark)) return WORDS.get(mark) as Literal;
    if (!CLOSERS.has(mark) || depth > DEEPEST) throw damaged();
    const found = items(CLOSERS.get(mark)!, depth + 1);
    return mark === "{" ? new Map(found as [Literal, Literal][]) : found;
  }

  function items(closer: string, depth: number): Literal[] {
    const found: Literal[] = [];
    for (let token = next(); token[3] !== closer; token = next()) {
      const item = value(token, depth);
      if (closer === "}" && next()[3] !== ":") throw damaged();
      found.push(closer === "}" ? [item, value(next(), depth)] : item);
      const mark = next()[3];
      if (mark === closer) break;
      if (mark !== ",") throw damaged();
    }
    return found;
  }

  const literal = value(next(), 0);
  if (text.slice(position).trim() !== "") throw damaged();
  return literal;
}

function unescaped(text: string): string {
  return text.replace(ESCAPE, (_, x?: string, u?: string, long?: string, other: string = "") => {
    const code = x ?? u ?? long;
    return code === undefined ? CONTROLS[other] ?? other : String.fromCodePoint(parseInt(code, 16));
  });
}
