/** Values that are, or may be, read from a file. */
import { linearBins, logBins, quote } from "../../core/mod.ts";
import type { Correlation } from "../../estimators/mod.ts";
import type { Tomography } from "../../fields/mod.ts";
import { holdsResult, load, readBins, readCatalog, readTable } from "../../io/mod.ts";
import { statOf } from "../check_outputs.ts";
import { blamingTheCall, UsageError } from "../usage_error.ts";
import type { Given, ValueType } from "./setting.ts";
import { isNumber, itemsOf, numberOf, numbersOf, pathOf, WHOLE, wrongValue } from "./value_types.ts";

const SPACINGS = new Map([["log", logBins], ["lin", linearBins], ["linear", linearBins]]);

export const EDGES: ValueType = { placeholder: "BINS", parse: edgesOf };

export const EDGES_OR_COUNT: ValueType = {
  placeholder: "N|BINS",
  parse: (given, name, inputs) => (isNumber(given) ? WHOLE : EDGES).parse(given, name, inputs),
};

export const RESULT: ValueType = {
  placeholder: "FILE",
  parse: (given, name, inputs) => load(pathOf(given, name, inputs)),
};

/** A number of patches, or their centres: those of a result, or the rows of a catalog. */
export const PATCHES: ValueType = {
  placeholder: "N|FILE",
  async parse(given, name, inputs): Promise<unknown> {
    if (isNumber(given)) return WHOLE.parse(given, name, inputs);
    const path = pathOf(given, name, inputs);
    if (!await holdsResult(path)) return readCatalog(path);
    const { counts, patchCenters, results } = await load<Correlation & Partial<Pick<Tomography, "results">>>(path);
    const centers = counts?.DD.resampled?.centers ?? patchCenters ?? results?.[0].patchCenters;
    if (centers !== undefined) return centers;
    throw new RangeError(`${path} is a result without centres of patches, which ${name} needs`);
  },
};

/** A table of two columns, which get these names. */
export function twoColumns(first: string, second: string): ValueType {
  const parse = async (given: Given, name: string, inputs: string[]): Promise<unknown> => {
    const path = pathOf(given, name, inputs), { names, columns } = await readTable(path);
    if (names.length === 2) return { [first]: columns[names[0]], [second]: columns[names[1]] };
    throw new RangeError(`${path} has ${names.length} columns, but ${name} needs two: ${first} and ${second}`);
  };
  return { placeholder: "FILE", parse };
}

async function edgesOf(given: Given, name: string, inputs: string[]): Promise<number[]> {
  if (typeof given !== "string" || itemsOf(given).every(isNumber)) return numbersOf(given, name);
  const [spacing, ...numbers] = given.split(":"), binsOf = SPACINGS.get(spacing.toLowerCase());
  if (binsOf !== undefined && numbers.length === 3) {
    const [min, max, count] = numbers.map((number) => numberOf(number, `${name}: each value`));
    return [...await blamingTheCall(() => binsOf(min, max, count), `${name} ${quote(given)}: `)];
  }
  if (statOf(given) !== undefined) return [...await readBins(pathOf(given, name, inputs))];
  const { message } = wrongValue(name, "log:MIN:MAX:N, lin:MIN:MAX:N, edges such as 1,2,4, or a file of bins", given);
  throw new UsageError(`${message}, and there is no such file`);
}
