/** What the command line adds to a saved shard, so that it can be skipped and merged. */
import { isList, type Result, type ShardRecord } from "../../core/mod.ts";
import { mergeShards } from "../../fields/mod.ts";
import { load } from "../../io/mod.ts";
import { statOf } from "../check_outputs.ts";
import { messageOf } from "../usage_error.ts";
import type { ShardFile } from "./sharing.ts";
import type { View } from "./view.ts";

interface SavedShard extends Result {
  /** `job` is the digest of the whole call, which unlike the library's is known before anything is counted. */
  shard?: ShardRecord & { job?: string };
}

/** Results in a call are told apart by their numbers, and not by how long they took. */
const IRRELEVANT_KEYS = ["seconds", "warnings"];

const BYTES_AT_ONCE = 2 ** 26;

/** As an option, the view must agree between the shards like any other. */
export function stamped(shard: Result, job: string, view: View): SavedShard {
  const options = Object.keys(view).length > 0 ? { ...shard.options, view } : shard.options;
  return { ...shard, options, shard: { ...shard.shard!, job } };
}

/** Why the file cannot stand for this shard of this job: nothing if it can. */
export async function faultOfShardFile({ path, index, count }: ShardFile, job: string): Promise<string | undefined> {
  if (statOf(path) === undefined) return "it is missing";
  try {
    const { shard } = await load<SavedShard>(path);
    if (shard === undefined) return "it holds a whole result";
    if (shard.index !== index || shard.count !== count) return `it holds shard ${shard.index} of ${shard.count}`;
    if (shard.job !== job) return "it holds a shard of a job with other input or options";
  } catch (error) {
    return `it is no saved shard (${messageOf(error)})`;
  }
}

export async function mergeFiles(paths: string[]): Promise<{ result: Result; view: View }> {
  const shards: Result[] = [];
  for (const path of paths) shards.push(await load(path));
  const merged = mergeShards(shards, { names: paths, onWarning: () => {} }), { view = {}, ...options } = merged.options;
  return { result: { ...merged, options }, view: view as View };
}

/** SHA-256 of plain data, with every bit of its arrays. Objects that are the same count as other than their copies. */
export async function digestOf(value: unknown, seen = new Map<unknown, number>()): Promise<string> {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (seen.has(value)) return `#${seen.get(value)}`;
  seen.set(value, seen.size);
  const parts: string[] = [];
  if (ArrayBuffer.isView(value)) {
    const bytes = new Uint8Array(value.buffer as ArrayBuffer, value.byteOffset, value.byteLength);
    for (let at = 0; at < bytes.length; at += BYTES_AT_ONCE) {
      parts.push(await sha(bytes.subarray(at, at + BYTES_AT_ONCE)));
    }
  } else {
    const entries = Object.entries(value).filter(([key, item]) => item !== undefined && !IRRELEVANT_KEYS.includes(key));
    if (!isList(value)) entries.sort(([a], [b]) => a < b ? -1 : 1);
    for (const [key, item] of entries) parts.push(`${key}:${await digestOf(item, seen)}`);
  }
  return sha(new TextEncoder().encode(parts.join()));
}

async function sha(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  return new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)).toHex();
}
