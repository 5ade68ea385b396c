/** Values that differ from chip to chip, in GalSim's notation. Nothing is run as code. */
import { compile, finiteNumber, quote, wholeNumber } from "../../core/mod.ts";
import { type Field, fieldOf, text, typedField } from "../config_field.ts";

export interface ChipPlace {
  /** The chip's place in the list, from 0. */
  index: number;
  count: number;
  /** The whole field, for references. */
  input: Field;
  /** The references that are being followed. */
  following?: readonly string[];
}

const PATTERNS = {
  Sequence: ["first", "step", "last", "nitems", "repeat"],
  List: ["items", "index"],
  FormattedStr: ["format", "items"],
  NumberedFile: ["root", "num", "digits", "ext"],
  Eval: ["str"],
};

const REPLACE = /\.replace\(\s*(['"])(.*?)\1\s*,\s*(['"])(.*?)\3\s*\)/g;

export function valueAt(name: string, given: unknown, place: ChipPlace): unknown {
  if (Array.isArray(given)) return valueAt(name, itemFor(name, given, place), place);
  if (typeof given === "string" && given.startsWith("@")) return referredTo(name, given, place);
  if (typeof given === "string" && given.startsWith("$")) return evaluate(name, { str: given.slice(1) }, place);
  if (typeof given !== "object") return given;
  if ((given as Field)?.type === "Eval") return evaluate(name, fieldOf(name, given), place);
  const { type, items, ...rest } = typedField(name, given, PATTERNS), parts = valuesAt(name, rest, place);
  if (type === "Sequence") return sequence(name, parts, place.index);
  if (type === "NumberedFile") return numberedFile(name, parts, place.index);
  if (!Array.isArray(items) || items.length === 0) throw new TypeError(`${name}.items must be a list of values`);
  const values = items.map((item) => valueAt(`${name}.items`, item, place));
  if (type === "FormattedStr") return formatted(name, text(`${name}.format`, parts.format), values);
  return values[wholeNumber(`${name}.index`, parts.index ?? place.index % values.length, 0, values.length - 1)];
}

export function valuesAt(name: string, field: Field, place: ChipPlace): Field {
  return Object.fromEntries(
    Object.entries(field).map(([key, value]) => [key, valueAt(`${name}.${key}`, value, place)]),
  );
}

export function itemFor(name: string, list: readonly unknown[], { index, count }: ChipPlace): unknown {
  if (list.length === 1 || list.length === count) return list[index % list.length];
  throw new RangeError(`${name} has ${list.length} entries, but there are ${count} images`);
}

function referredTo(name: string, reference: string, place: ChipPlace): unknown {
  const key = /^@input\.(\w+)$/.exec(reference)?.[1] ?? "", { input, following = [] } = place;
  if (!Object.hasOwn(input, key)) throw new RangeError(`${name} refers to ${reference}, which is no key of input`);
  if (following.includes(key)) throw new RangeError(`input.${key} refers to itself`);
  return valueAt(`input.${key}`, input[key], { ...place, following: [...following, key] });
}

/** With an end, it starts again. */
function sequence(name: string, { first = 0, step = 1, last, nitems, repeat = 1 }: Field, index: number): number {
  if (last !== undefined && nitems !== undefined) throw new TypeError(`${name} takes last or nitems, but not both`);
  const start = finiteNumber(`${name}.first`, first), stride = finiteNumber(`${name}.step`, step);
  const length = last === undefined ? nitems : Math.floor((finiteNumber(`${name}.last`, last) - start) / stride) + 1;
  const period = length === undefined ? Infinity : wholeNumber(`the length of ${name}`, length, 1);
  return start + stride * (Math.floor(index / wholeNumber(`${name}.repeat`, repeat, 1)) % period);
}

function numberedFile(name: string, { root, num, digits = 0, ext }: Field, index: number): string {
  const number = String(wholeNumber(`${name}.num`, num ?? index, 0));
  const ending = ext === undefined ? "" : text(`${name}.ext`, ext);
  return text(`${name}.root`, root) + number.padStart(wholeNumber(`${name}.digits`, digits, 0, 99), "0") + ending;
}

function formatted(name: string, format: string, items: unknown[]): string {
  let used = 0;
  const result = format.replace(/%(0?)(\d{0,2})(.?)/g, (code, zero, width, kind) => {
    if (code === "%%") return "%";
    if (!/[dis]/.test(kind)) throw new RangeError(`${name}.format may hold %d, %i and %s, but has ${quote(code)}`);
    const item = items[used++], number = /^\d+$/.test(String(item)) ? Number(item) : item;
    const value = kind === "s" ? item : wholeNumber(`item ${used} of ${name}`, number, 0);
    return String(value).padStart(Number(width), zero || " ");
  });
  if (used === items.length) return result;
  throw new RangeError(`${name}.format takes ${used} items, but has ${items.length}`);
}

/** Arithmetic, or a string with `.replace(old, new)`. The first letter of a variable's key is its type. */
function evaluate(name: string, { type: _, str, ...lettered }: Field, place: ChipPlace): unknown {
  const variables = new Map<string, unknown>([["image_num", place.index]]);
  for (const [key, value] of Object.entries(valuesAt(name, lettered, place))) variables.set(key.slice(1), value);
  const source = text(`${name}.str`, str).replace(/@input\.(\w+)/g, (reference, key) => {
    variables.set(`input_${key}`, referredTo(name, reference, place));
    return `input_${key}`;
  });
  const subject = variables.get(source.replace(REPLACE, "").trim().replace(/^\((\w+)\)$/, "$1"));
  if (typeof subject !== "string") return arithmetic(name, source, variables);
  return [...source.matchAll(REPLACE)].reduce((result, match) => result.split(match[2]).join(match[4]), subject);
}

function arithmetic(name: string, source: string, variables: Map<string, unknown>): number {
  try {
    const formula = compile(source, {
      find: (key) =>
        variables.has(key) ? { type: "number", at: () => finiteNumber(key, variables.get(key)) } : undefined,
      missing: (key) => `there is no variable ${quote(key)}`,
    });
    return Number(formula.at(0, 0));
  } catch (error) {
    const reason = (error as Error).message;
    throw new RangeError(
      `${name} may be arithmetic or a string with .replace(old, new), but no other Python: ${reason}`,
    );
  }
}
