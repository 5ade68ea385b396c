/** Whether some results are all the shards of one job. */
import { checkResult, isList, quote, type Result } from "../core/mod.ts";
import type { Named } from "./settings.ts";

/** A message names at most this many missing shards. */
const MOST_NAMED = 20;

/** Returns the shards in their order, or refuses them and names those that are at fault. */
export function checkShards<T extends Result>(results: readonly T[], names?: readonly string[]): T[] {
  if (!Array.isArray(results) || results.length === 0) {
    throw new TypeError(`mergeShards needs an array of at least one result, but got ${quote(results)}`);
  }
  if (names !== undefined && (!Array.isArray(names) || names.length !== results.length)) {
    throw new TypeError(`names must have one entry for each of the ${results.length} results, but is ${quote(names)}`);
  }
  const shards = Array.from(results, (value, index) => ({ name: names?.[index] ?? `results[${index}]`, value }));
  for (const { name, value } of shards) {
    checkResult(`mergeShards, for ${name},`, value);
    if (value.shard === undefined) throw new RangeError(`${name} is a whole result, not a shard`);
  }
  const model = mostUsual(shards), faults = shards.flatMap((shard) => differenceFrom(model, shard) ?? []);
  if (faults.length > 0) throw new RangeError(`The shards are not of one job: ${listOf(faults, "; ")}`);
  checkEachOnce(shards, model.value.shard!.count);
  return results.toSorted((a, b) => a.shard!.index - b.shard!.index);
}

/** One of the largest group that agree, so that the blame falls on the odd one out. */
function mostUsual(shards: Named<Result>[]): Named<Result> {
  const groups = Map.groupBy(
    shards,
    ({ value: { kind, shard, options } }) => spell([kind, shard!.count, shard!.digest, options]),
  );
  return [...groups.values()].reduce((largest, group) => group.length > largest.length ? group : largest)[0];
}

function differenceFrom(model: Named<Result>, { name, value }: Named<Result>): string | undefined {
  const { kind, options, shard } = model.value, { index, count, digest } = value.shard!;
  const subject = `${name} (shard ${index})`;
  if (value.kind !== kind) return `${subject} comes from ${value.kind}, but ${model.name} from ${kind}`;
  if (count !== shard!.count) return `${subject} is one of ${count}, but ${model.name} one of ${shard!.count}`;
  for (const option of Object.keys({ ...options, ...value.options })) {
    const [theirs, usual] = [value.options[option], options[option]].map(spell);
    if (theirs === usual) continue;
    const values = theirs.length + usual.length < 100 ? `: ${theirs}, not ${usual}` : "";
    return `${subject} has another option ${option} than ${model.name}${values}`;
  }
  if (digest !== shard!.digest) return `${subject} was counted on other input than ${model.name}`;
}

/** A text that is the same for equal options, whatever their kind of array or order of keys. */
function spell(value: unknown): string {
  return JSON.stringify(value, (_, item) => {
    if (isList(item)) return Array.from(item);
    const isObject = typeof item === "object" && item !== null;
    return isObject ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => a < b ? -1 : 1)) : item;
  }) ?? "unset";
}

function checkEachOnce(shards: Named<Result>[], count: number): void {
  const byIndex = Map.groupBy(shards, ({ value }) => value.shard!.index);
  const faults = [...byIndex].filter(([, group]) => group.length > 1)
    .map(([index, group]) => `shard ${index} is repeated, in ${group.map(({ name }) => name).join(" and ")}`);
  const missing = Array.from({ length: count }, (_, index) => index).filter((index) => !byIndex.has(index));
  if (missing.length > 0) {
    faults.unshift(missing.length > 1 ? `shards ${listOf(missing, ", ")} are missing` : `shard ${missing} is missing`);
  }
  if (faults.length > 0) throw new RangeError(`Of the shards 0 to ${count - 1}, ${listOf(faults, "; ")}`);
}

function listOf(items: unknown[], separator: string): string {
  const rest = items.length > MOST_NAMED ? ` and ${items.length - MOST_NAMED} more` : "";
  return items.slice(0, MOST_NAMED).join(separator) + rest;
}
