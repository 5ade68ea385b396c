import { mergeShards } from "../mod.ts";

/** All the shards of a job. `run` takes the option `shard`. */
export async function shardsOf(count, run) {
  const shards = [];
  for (let index = 0; index < count; index++) shards.push(await run({ index, count }));
  return shards;
}

/** Runs a job whole, or now and then as shards, which are merged in reverse. */
export async function wholeOrInShards(draws, run) {
  if (draws.chance(0.7)) return await run(undefined);
  const count = draws.pick([1, 2, 3, 5, 8, 13]);
  draws.notes.push(`${count} shards`);
  return mergeShards((await shardsOf(count, run)).reverse(), { onWarning() {} });
}
