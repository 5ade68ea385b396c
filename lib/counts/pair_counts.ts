/** One call of a pair counter. */
import { type PairCounts, type Points, presentable, sum } from "../core/mod.ts";
import { warnIfBoxIsEmpty } from "./box.ts";
import { Call } from "./call.ts";
import { optionsOf, PairCounter, type Statistic } from "./pair_counter.ts";
import { upweightsOf } from "./pair_weights.ts";

/** Runs a statistic on its arguments: one or two catalogs, and the options. `xi` and `wp` take one periodic box. */
export async function pairCounts(statistic: Statistic, args: unknown[]): Promise<PairCounts> {
  const { kind, space } = statistic, wholeBox = kind === "xi" || kind === "wp";
  const given = catalogsAmong(args, kind, wholeBox);
  const call = new Call(kind, space, args.at(-1), optionsOf(statistic)), counter = new PairCounter(statistic, call);
  if (wholeBox && counter.query.periods === undefined) {
    throw new TypeError(`${kind} needs boxsize, the period of the box`);
  }
  const upweights = upweightsOf("angularWeights", call.options.angularWeights);
  const labels = given.length === 1 ? ["the catalog"] : ["the first catalog", "the second catalog"];
  const catalogs: Points[] = [];
  for (const [index, label] of labels.entries()) catalogs.push(await counter.read(label, given[index]));
  if (wholeBox) warnIfBoxIsEmpty(labels[0], catalogs[0].positions, call);
  const [counted] = await counter.count([{ catalogs, upweights }]);
  return presentable({ ...counted, ...call.finish(() => `${sum(counted.npairs)} pairs`) });
}

export function catalogsAmong(args: unknown[], kind: string, onlyOne: boolean): unknown[] {
  if (args.length === 2 || (args.length === 3 && !onlyOne)) return args.slice(0, -1);
  const forms = onlyOne ? "(catalog, options)" : "(catalog, options) or (first, second, options)";
  throw new TypeError(`${kind} takes ${forms}, but got ${args.length} argument${args.length === 1 ? "" : "s"}`);
}
