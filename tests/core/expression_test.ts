import assert from "node:assert/strict";
import { Random } from "../../lib/core/mod.ts";
import { compile, FCFC_SELECTION, FCFC_VALUES, STANDARD } from "../../lib/core/expression/mod.ts";

const VALUES = { x: 3, half: 0.5, gap: NaN, id: 2n ** 62n + 1n, name: "N", "1": 10, "odd name": 7 };

const scope = {
  find(name) {
    if (name === "v") return { type: "vector", at: (_, index) => 100 * index };
    if (!Object.hasOwn(VALUES, name)) return undefined;
    return { type: typeof VALUES[name] === "string" ? "text" : "number", at: () => VALUES[name] };
  },
  missing: (name) => `no ${name} here`,
};

const evaluate = (source, dialect) => compile(source, scope, dialect).at(0);

function assertValues(cases) {
  for (const [source, expected] of Object.entries(cases)) assert.equal(evaluate(source), expected, source);
}

Deno.test("arithmetic has the usual precedence", () => {
  assertValues({
    "1 + 2 * x - 4 / 8": 6.5,
    "10 - 4 - 3": 3,
    "(1 + 2) * x": 9,
    "-x ** 2": -9,
    "2 ** -1": 0.5,
    "2 ** x ** 2": 512,
    "2 * -x + +1": -5,
    "-10 % 360": 350,
    "7.5 % 2": 1.5,
    "1e3 + .5 + 2. + 0x10 + 0b11": 1021.5,
    "$1 + ${1} + ${odd name} + ${x}": 30,
    "v[2] + v[x]": 500,
    "half * (x > 1)": 0.5,
  });
});

Deno.test("comparisons and logic give 1 or 0", () => {
  assertValues({
    'name == "N" && x > 0': 1,
    "name != 'N' || x <= 2": 0,
    "x < 1 && x < 2 || x == 3": 1,
    "not x > 5 and x >= 3": 1,
    "!(x > 1) or false": 0,
    "(x > 1) & (half > 1)": 0,
    "x > 1 | half > 1": 1,
    "~(x > 1)": 0,
    "(x > 1) == True": 1,
    "gap > 0 || gap <= 0 || gap == gap": 0,
    "isfinite(gap) && (half & 1)": 0,
    "isnan(gap & 1)": 1,
  });
});

Deno.test("bitwise operators and 64-bit integers are exact", () => {
  assertValues({
    "6 & x | 8": 10,
    "6 ^ x": 5,
    "~x": -4,
    "1 << 40 >> 38": 4,
    "0xffffffff & 0x80000000": 2 ** 31,
    "id & 1": 1,
    "id % 2": 1,
    "id >> 60": 4,
    "id - 4611686018427387904": 1,
    "id == 4611686018427387905": 1,
    "id == 4611686018427387904": 0,
    "id > 2 ** 62": 1,
    "(1 << 62) + 1 == id": 1,
    "9007199254740991 + 2 == 9007199254740993": 1,
    "id / 2": 2 ** 61,
    "id % 0": NaN,
  });
});

Deno.test("functions give their values", () => {
  assertValues({
    "sqrt(abs(-16))": 4,
    "ln(exp(2)) + LOG10(1000)": 5,
    "degrees(atan2(1, 1))": 45,
    "cos(pi) + sin(radians(90))": 0,
    "min(x, 2) + max(x, 2) + hypot(x, 4)": 10,
    "round(-2.5) + floor(-half)": -4,
  });
});

Deno.test("a dialect can give log a meaning", () => {
  assert.equal(evaluate("log(100)", { ...STANDARD, functions: { ...STANDARD.functions, log: Math.log10 } }), 2);
});

Deno.test("wrong and ambiguous expressions are refused with their place", () => {
  const cases = {
    "2 * log(x)": /at character 5 of "2 \* log\(x\)": log is ambiguous; write ln or log10/,
    "sqr(x)": /no function "sqr"; did you mean sqrt/,
    "sqrt(x, 2)": /takes 1 values, not 2/,
    "x = 3": /use == to compare/,
    "0 < x < 1": /cannot be chained/,
    "x & 4 == 0": /add parentheses/,
    "half ^ 3": /a power is \*\*/,
    "x ^ 2 > 1": /a power is \*\*/,
    "3 * 10 ^ x": /a power is \*\*/,
    "1 << 64": /from 0 to 63/,
    "name + 1": /name is text/,
    "name == 1": /name is text/,
    "v * 2": /v is a vector/,
    "x[1]": /only a vector/,
    "(x + 1": /expected "\)", but found the end/,
    "x y": /expected an operator, but found "y"/,
    "x +": /expected a value/,
    "": /expected a value/,
    "2x": /no number/,
    "name == 'N": /not closed/,
    "y": /no y here/,
    "constructor": /no constructor here/,
    "constructor('Deno.exit(1)')": /this is text/,
    "toString(1)": /no function/,
    "x.constructor": /character 2/,
    [`${"(".repeat(10_000)}1${")".repeat(10_000)}`]: /at most 500 levels/,
    [`${"-".repeat(10_000)}1`]: /at most 500 levels/,
    [`${"1+".repeat(10_000)}1`]: /at most 500 levels/,
    [" ".repeat(100_001)]: /100000 characters/,
  };
  for (const [source, message] of Object.entries(cases)) {
    assert.throws(() => evaluate(source), { name: "RangeError", message }, source.slice(0, 40));
  }
});

Deno.test("random strings of tokens give a value or a clear error", () => {
  const random = new Random(1), pick = (list) => list[random.below(list.length)];
  const operands = [
    "x",
    "half",
    "gap",
    "id",
    "0",
    "1e400",
    "64",
    "name",
    "v",
    "v[1]",
    "(x",
    "id)",
    "-id",
    "~gap",
    "abs(id)",
    "$",
    "'",
  ];
  const operators = "+ - * / % ** & | ^ << >> == < && || not , ! [".split(" ");
  let values = 0;
  for (let run = 0; run < 20_000; run++) {
    const source = Array.from({ length: 1 + 2 * random.below(4) }, (_, i) => pick(i % 2 ? operators : operands)).join(
      " ",
    );
    try {
      evaluate(source);
      values++;
    } catch (error) {
      assert.match(String(error), /^RangeError: (at character|.* needs whole numbers|a shift)/, source);
    }
  }
  assert.ok(values > 4000);
});

Deno.test("FCFC's dialects follow C, and only a selection has integers", () => {
  const cases = {
    "-2 ** 2": [4, 4],
    "2 ** 3 ** 2": [64, 64],
    "-7 % 3": [-1, -1],
    "log(100) + ln(1)": [2, 2],
    "1 < 2 == 2 < 3": [1, 1],
    "-7 / 2": [-3.5, -3],
    "7 / 2.0": [3.5, 3.5],
    "abs(1 - 8) / 2 ** 1": [3.5, 3],
    "sqrt(49) / 2": [3.5, 3.5],
  };
  for (const [source, expected] of Object.entries(cases)) {
    assert.deepEqual([FCFC_VALUES, FCFC_SELECTION].map((dialect) => evaluate(source, dialect)), expected, source);
  }
  assert.equal(evaluate("3 ** 39 / 3", FCFC_SELECTION), 3n ** 38n);
  assert.throws(() => evaluate("1 / 0", FCFC_SELECTION), /divided by 0/);
  assert.throws(() => evaluate("2 ** -1", FCFC_SELECTION), /is not an integer/);
});
