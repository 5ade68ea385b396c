/**
 * Measures how twopoint scales. Name the measurements to run; without a name, all but `huge` run.
 *
 *     deno task bench:scale [threads] [size] [tasks] [shards] [small] [cancel] [huge]
 */
import * as twopoint from "../../mod.ts";
import { Counter } from "../../wasm/abi.ts";
import { drawCatalog } from "./draw_catalog.ts";
import { type BoxRecipe, STANDARD, type Workload } from "./workloads.ts";

type Count = (more?: object) => Promise<twopoint.PairCounts>;

/** Each time is the least of this many warm calls. */
const REPEATS = 5;

const SHARDS = 8;

function prepare({ counter, catalogs: recipes, bins: { spacing, min, max, count }, options }: Workload): Count {
  const catalogs = recipes.map((recipe, index) => drawCatalog(recipe, index + 1));
  const bins = (spacing === "log" ? twopoint.logBins : twopoint.linearBins)(min, max, count);
  const box = "boxsize" in recipes[0] ? { boxsize: recipes[0].boxsize } : {};
  const run = twopoint[counter] as (...args: unknown[]) => Promise<twopoint.PairCounts>;
  return (more) => run(...catalogs, { ...options, ...box, bins, threads: 2, ...more });
}

/** A workload on the clustered box, with `size` points at the same density. */
function clustered(size: number, name = "box-r"): Workload {
  const recipe = STANDARD[name].catalogs[0] as BoxRecipe, factor = size / recipe.size;
  const clumps = { ...recipe.clumps!, centers: Math.round(factor * recipe.clumps!.centers) };
  return { ...STANDARD[name], catalogs: [{ size, boxsize: Math.cbrt(factor) * recipe.boxsize, clumps }] };
}

/** The best time of each call. They take turns, so that a slow spell of the machine hits them all. */
async function bestTimes(...calls: (() => Promise<{ seconds: number }>)[]): Promise<number[]> {
  const best = calls.map(() => Infinity);
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    for (const [index, call] of calls.entries()) best[index] = Math.min(best[index], (await call()).seconds);
  }
  return best;
}

function megabytes(): number {
  return Math.round(Deno.memoryUsage().rss / 1e6);
}

/** Linux's high-water mark of resident memory. */
function peakMegabytes(): number {
  return Math.round(Number(Deno.readTextFileSync("/proc/self/status").match(/VmHWM:\s*(\d+)/)?.[1]) * 1024 / 1e6);
}

/** A step of the kernels on the calling thread: its time, and the number of tasks that were done after it. */
interface TimedStep {
  milliseconds: number;
  done: number;
}

let steps: TimedStep[] | undefined;

function watchSteps(): void {
  const { Instance } = WebAssembly;
  const watched = function (module: WebAssembly.Module, imports: { env: { memory: WebAssembly.Memory } }): object {
    const { exports } = new Instance(module, imports), counters = new Uint32Array(imports.env.memory.buffer);
    const step = (): unknown => {
      const start = performance.now(), result = (exports.step as () => unknown)();
      const counting = counters[Counter.NextCountTask] > 0;
      if (counting) steps?.push({ milliseconds: performance.now() - start, done: counters[Counter.CountTasksDone] });
      return result;
    };
    return { exports: { ...exports, step } };
  };
  Object.assign(WebAssembly, { Instance: watched });
}

/** An upper limit, since a task is charged for the whole of each step in which it runs. */
async function largestTaskShare(count: Count): Promise<string> {
  const runs: TimedStep[][] = [];
  for (let repeat = 0; repeat < 3; repeat++) {
    runs.push(steps = []);
    await count({ threads: 1 });
  }
  steps = undefined;
  const [first] = runs;
  const times = first.map((_, i) => Math.min(...runs.map((run) => run[i].milliseconds)));
  const charged = new Float64Array(first.at(-1)!.done + 1);
  first.forEach(({ done }, i) => {
    for (let task = first[i - 1]?.done ?? 0; task <= done; task++) charged[task] += times[i];
  });
  const share = Math.max(...charged) / times.reduce((sum, time) => sum + time);
  return `${charged.length - 1} tasks, the largest at most ${(100 * share).toFixed(2)}%`;
}

const MEASUREMENTS: Record<string, () => Promise<void>> = {
  async small() {
    const count = prepare({ ...STANDARD["box-r"], catalogs: [{ size: 1000, boxsize: 100 }] });
    for (let round = 1; round <= 4; round++) {
      const start = performance.now();
      for (let call = 0; call < 1000; call++) await count();
      const each = (performance.now() - start) / 1000;
      console.log(`1,000 points: ${each.toFixed(2)} ms a call; ${megabytes()} MB after ${1000 * round} calls`);
    }
  },
  async threads() {
    for (const [name, workload] of Object.entries(STANDARD)) {
      const count = prepare(workload), [one, two] = await bestTimes(() => count({ threads: 1 }), count);
      console.log(`${name}: ${one.toFixed(3)} s on one thread, ${two.toFixed(3)} s on two: ${(one / two).toFixed(2)}`);
    }
  },
  async tasks() {
    for (const [name, workload] of Object.entries(STANDARD)) {
      console.log(`${name}: ${await largestTaskShare(prepare(workload))}`);
    }
  },
  async shards() {
    for (const [name, workload] of Object.entries(STANDARD)) {
      const count = prepare(workload);
      const shards = Array.from({ length: SHARDS }, (_, index) => () => count({ shard: { index, count: SHARDS } }));
      const [whole, ...times] = await bestTimes(count, ...shards), total = times.reduce((sum, time) => sum + time);
      console.log(
        `${name}: ${whole.toFixed(3)} s whole; ${SHARDS} shards take ${(total / whole).toFixed(2)} of that, and the ` +
          `slowest ${(Math.max(...times) * SHARDS / total).toFixed(2)} of their mean`,
      );
    }
  },
  async size() {
    const [few, many] = await bestTimes(prepare(clustered(1.2e6)), prepare(clustered(12e6)));
    console.log(`box-r: ${few.toFixed(2)} s for 1.2M points, ${many.toFixed(2)} s for 12M: ${(many / few).toFixed(1)}`);
  },
  async cancel() {
    const count = prepare(clustered(12e6, "box-wp"));
    let slowest = 0;
    for (let delay = 0; delay < 1500; delay += 100) {
      const start = performance.now();
      await count({ signal: AbortSignal.timeout(delay) }).catch(() => {});
      slowest = Math.max(slowest, performance.now() - start - delay);
    }
    console.log(`12M points: cancelling took at most ${slowest.toFixed(0)} ms`);
  },
  async huge() {
    const count = prepare(clustered(1e8)), before = megabytes(), { seconds, npairs } = await count();
    const pairs = npairs.reduce((sum, value) => sum + value).toExponential(3);
    console.log(
      `100M points: ${pairs} pairs in ${seconds.toFixed(1)} s; ${before} MB before, peak ${peakMegabytes()} MB`,
    );
  },
};

const names = Deno.args.length > 0 ? Deno.args : Object.keys(MEASUREMENTS).filter((name) => name !== "huge");
const unknown = names.find((name) => !Object.hasOwn(MEASUREMENTS, name));
if (unknown !== undefined) {
  console.error(`There is no measurement "${unknown}". Choose from ${Object.keys(MEASUREMENTS).join(", ")}.`);
  Deno.exit(2);
}
if (names.includes("tasks")) watchSteps();
for (const name of names) await MEASUREMENTS[name]();
