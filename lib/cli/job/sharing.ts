/** Which shards of a job this process counts, and their files. */
import type { Shard } from "../../core/mod.ts";
import { endingOf, WHOLE_ENDINGS } from "../../io/mod.ts";
import type { Group } from "../settings/setting.ts";
import type { Settings } from "../settings/settings.ts";
import { text, WHOLE, wrongValue } from "../settings/value_types.ts";
import type { Terminal } from "../terminal.ts";
import { UsageError } from "../usage_error.ts";
import { shardIn, threadsIn } from "./scheduler.ts";

export const SHARING: Group = {
  title: "Cores and machines",
  settings: [
    { key: "threads", type: WHOLE, help: "by default, one for each core" },
    {
      key: "shard",
      type: text("I/N|auto|all/N"),
      help: "count one of N shares, for twopoint merge; or all in turn, as a way to restart",
    },
  ],
  notes: [
    "I runs from 0 to N - 1, and that shard is saved as --output. auto takes I and N from Slurm or MPI. It and all/N",
    "save the shards of wp.fits as wp.shard-3-of-8.fits. A shard that is already there is skipped.",
  ],
};

export interface ShardFile extends Shard {
  path: string;
}

export interface Sharing {
  threads?: number;
  /** None if the job is counted at once. */
  shards: ShardFile[];
  /** Whether this process ends up with the whole result. */
  isWhole: boolean;
}

export function sharingOf(settings: Settings, [output]: string[], terminal: Terminal): Sharing {
  const threads = settings.get<number>("threads"), given = settings.get<string>("shard");
  if (given === undefined) return { threads, shards: [], isWhole: true };
  const [, which, total] = /^(\d{1,5}|all)\/([1-9]\d{0,4})$/.exec(given) ?? [], count = Number(total);
  if (given !== "auto" && (which === undefined || Number(which) >= count)) {
    throw wrongValue("--shard", "I/N with I from 0 to N - 1, or auto, or all/N", given);
  }
  if (output === undefined) throw new UsageError("--shard needs --output, which names the files of the shards");
  if (given === "auto") {
    const shards = [besideOutput(output, shardIn(terminal.env))];
    return { threads: threads ?? threadsIn(terminal.env), shards, isWhole: false };
  }
  if (which !== "all") return { threads, shards: [{ index: Number(which), count, path: output }], isWhole: false };
  const shards = Array.from({ length: count }, (_, index) => besideOutput(output, { index, count }));
  return { threads, shards, isWhole: true };
}

/** A table would lose most of a shard, so the shards of one are JSON. */
function besideOutput(output: string, { index, count }: Shard): ShardFile {
  const stem = output.replace(/\.gz$/i, "").replace(/\.[^./\\]+$/, "");
  const ending = WHOLE_ENDINGS.includes(endingOf(output)) ? output.slice(stem.length) : ".json";
  return { index, count, path: `${stem}.shard-${index}-of-${count}${ending}` };
}
