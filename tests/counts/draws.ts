import { Random } from "../../lib/core/mod.ts";

const RUNS = Number(Deno.env.get("TWOPOINT_RUNS") ?? 1);
const SEED = Number(Deno.env.get("TWOPOINT_SEED") ?? 1);

/** Random choices for one test case, with notes of them to print if it fails. */
export class Draws extends Random {
  notes = [];

  chance(probability) {
    return this.uniform() < probability;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  between(low, high) {
    return low + (high - low) * this.uniform();
  }

  logBetween(low, high) {
    return low * (high / low) ** this.uniform();
  }

  /** One of an object's values, noted by its key. */
  variant(topic, variants) {
    const name = this.pick(Object.keys(variants));
    this.notes.push(`${topic}: ${name}`);
    return variants[name];
  }
}

/**
 * Runs `check(draws)` on `count` seeded cases, times TWOPOINT_RUNS, and returns its results. Tests with different names
 * get different cases. A failure gives the TWOPOINT_SEED that makes its case the first.
 */
export async function forCases(name, count, check) {
  const salt = [...name].reduce((hash, letter) => (31 * hash + letter.charCodeAt(0)) % 2 ** 30, 0);
  const results = [];
  for (let index = 0; index < count * RUNS; index++) {
    const seed = SEED + 1_000_003 * index;
    const draws = new Draws(seed + salt);
    try {
      results.push(await check(draws));
    } catch (error) {
      const rerun = `TWOPOINT_SEED=${seed} deno task test --filter "${name}"`;
      error.message += `\n  ${draws.notes.join("; ")}\n  ${rerun}`;
      throw error;
    }
  }
  return results;
}

/** Options in one line, with long arrays cut short. */
export function summarize(options) {
  const brief = (_, value) => {
    if (!Array.isArray(value) && !ArrayBuffer.isView(value)) return value;
    return value.length <= 4 ? [...value] : `${value.length} from ${value[0]} to ${value.at(-1)}`;
  };
  return JSON.stringify(options, brief);
}
