/** The one function behind the nine correlations of fields. */
import { oneOf, presentable, sum } from "../core/mod.ts";
import { catalogsAmong } from "../counts/mod.ts";
import type { Input } from "../estimators/mod.ts";
import { estimated } from "./estimate.ts";
import { FieldCall, type Pairing } from "./field_call.ts";
import type { Letter } from "./read_field.ts";
import type { FieldKind, FieldResult, FieldTerms } from "./results.ts";

type Pairings = Partial<Record<keyof FieldTerms, Pairing>>;

export async function correlateFields<T extends FieldResult>(kind: FieldKind, args: unknown[]): Promise<T> {
  const given = catalogsAmong(args, kind, false), [first, second] = [...kind] as Letter[];
  const labels = given.length === 1 ? ["the catalog"] : ["the first catalog", "the second catalog"];
  const own = kind === "NN" ? ["randoms", "randoms2", "estimator"] : first === "N" ? ["randoms"] : [];
  const fieldCall = new FieldCall(kind, args.at(-1), own, [labels[0], given[0]]), { call, bins } = fieldCall;
  const DD = [await fieldCall.read(labels[0], given[0], first)];
  // Two fields of one catalog tell the points of a pair apart, so both orders count.
  if (given.length > 1 || first !== second) DD.push(await fieldCall.read(labels.at(-1)!, given.at(-1), second));
  const pairings: Pairings = { DD, ...await (kind === "NN" ? countRandoms : randomLenses)(DD, fieldCall) };
  const footprint = pairings.RR?.slice(0, 1) ?? DD.slice(-1),
    sums = await fieldCall.sum(Object.values(pairings), footprint);
  const terms = Object.fromEntries(Object.keys(pairings).map((name, i) => [name, sums[i]])) as unknown as FieldTerms;
  const summed = { kind, ...bins, terms, resampling: fieldCall.resampling };
  const result = await call.pacer.inSteps(estimated(summed, call.warn, call.shard !== undefined));
  return presentable({ ...result, ...call.finish(() => `${sum(result.npairs)} pairs`) }) as T;
}

async function randomLenses([lenses, sources]: Pairing, fieldCall: FieldCall): Promise<Pairings> {
  const { randoms } = fieldCall.call.options;
  return randoms === undefined ? {} : { RD: [await readRandoms("randoms", lenses, fieldCall), sources] };
}

async function countRandoms([data, data2]: Pairing, fieldCall: FieldCall): Promise<Pairings> {
  const { options } = fieldCall.call, estimator = oneOf("estimator", options.estimator, ["landy-szalay", "natural"]);
  if (options.randoms === undefined) {
    const idle = ["randoms2", "estimator"].find((name) => options[name] !== undefined);
    if (idle === undefined) return {};
    throw new TypeError(`${idle} needs randoms`);
  }
  if ((data2 === undefined) !== (options.randoms2 === undefined)) {
    throw new TypeError(
      data2 ? "A second catalog needs randoms2, which may be the same as randoms" : "randoms2 needs a second catalog",
    );
  }
  const randoms = await readRandoms("randoms", data, fieldCall),
    isShared = (options.randoms2 ?? options.randoms) === options.randoms;
  const randoms2 = isShared ? randoms : await readRandoms("randoms2", data2, fieldCall);
  const RR = [...new Set([randoms, randoms2])];
  return estimator === "natural" ? { RR } : { DR: [data, randoms2], ...data2 && { RD: [randoms, data2] }, RR };
}

async function readRandoms(option: string, data: Input, fieldCall: FieldCall): Promise<Input> {
  const randoms = await fieldCall.read(option, fieldCall.call.options[option], "N");
  fieldCall.warnOfOverlap(data, randoms);
  return randoms;
}
