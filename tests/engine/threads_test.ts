import assert from "node:assert/strict";
import { pool } from "../../lib/engine/threads.ts";
import { DD, DDsmu, linearBins } from "../../mod.ts";
import { uniformBox } from "../catalogs.ts";

const small = uniformBox(1000, 100), medium = uniformBox(20_000, 100);
const options = { bins: linearBins(0, 50, 50), nmu: 20, boxsize: 100 };

/** Would take many minutes, so a test that is not cancelled does not pass. */
const endless = (more) => DDsmu(uniformBox(1_500_000, 100), { ...options, threads: 2, ...more });

/** Runs `work` with each task for a worker passed through `change`, and returns the number of those tasks. */
async function watchingTasks(work, change = (task) => task) {
  const { run } = pool;
  let tasks = 0;
  pool.run = (index, task) => (tasks++, run.call(pool, index, change(task)));
  try {
    await work();
  } finally {
    pool.run = run;
  }
  return tasks;
}

Deno.test("small jobs and single threads use no worker", async () => {
  assert.equal(await watchingTasks(() => DDsmu(small, { ...options, threads: 2 })), 0);
  assert.equal(await watchingTasks(() => DDsmu(medium, { ...options, threads: 1 })), 0);
});

Deno.test("workers take part in a large job, and the counts do not depend on their number", async () => {
  const { npairs } = await DDsmu(medium, { ...options, threads: 1 });
  for (const threads of [2, 5]) {
    const gates = [];
    const count = async () => assert.deepEqual((await DDsmu(medium, { ...options, threads })).npairs, npairs);
    const taken = () => gates.some((task) => task.gate[task.seat] === task.codes.taken);
    // On a busy machine, the first job may be over before a worker has started.
    for (let tries = 0; tries < 20 && !taken(); tries++) await watchingTasks(count, (task) => (gates.push(task), task));
    assert.ok(taken());
    assert.equal(pool.has(threads - 1), false);
  }
});

Deno.test("concurrent calls do not disturb each other", async () => {
  const calls = Array.from({ length: 9 }, (_, i) => {
    const catalog = uniformBox(6000 + 500 * i, 100, i);
    return (threads) => DDsmu(catalog, { ...options, nmu: 1 + i, threads });
  });
  const together = await Promise.all(calls.map((call, i) => call(1 + i % 3)));
  for (const [i, call] of calls.entries()) assert.deepEqual(together[i].npairs, (await call(1)).npairs);
});

Deno.test("a trap inside a worker rejects the call, and the next call works", async () => {
  const expected = await DDsmu(medium, { ...options, threads: 1 });
  const outsideMemory = (task) => ({ ...task, area: { ...task.area, ring: 2 ** 32 - 8 } });
  await watchingTasks(() => assert.rejects(endless(), /A worker failed: RuntimeError/), outsideMemory);
  assert.deepEqual((await DDsmu(medium, { ...options, threads: 2 })).npairs, expected.npairs);
});

Deno.test("a signal cancels a call with its reason, and the next call works", async () => {
  const expected = await DDsmu(medium, { ...options, threads: 1 });
  const reason = new Error("enough");
  await assert.rejects(DD(small, { bins: [0, 1], signal: AbortSignal.abort(reason) }), reason);
  for (const delay of [0, 60, 500]) {
    const controller = new AbortController(), call = endless({ signal: controller.signal });
    setTimeout(() => controller.abort(reason), delay);
    await assert.rejects(call, reason);
  }
  assert.deepEqual((await DDsmu(medium, { ...options, threads: 2 })).npairs, expected.npairs);
});

Deno.test("a call that waits for a workspace can be cancelled", async () => {
  const [running, waiting] = [new AbortController(), new AbortController()];
  const catalog = uniformBox(400_000, 100), started = [];
  const calls = [0, 1, 2, 3].map((i) => {
    const { promise, resolve } = Promise.withResolvers();
    started[i] = promise;
    const onProgress = (fraction) => fraction > 0 && resolve();
    return assert.rejects(DDsmu(catalog, { ...options, threads: 1, signal: running.signal, onProgress }));
  });
  await Promise.all(started);
  const last = DD(small, { bins: [0, 1], signal: waiting.signal });
  setTimeout(() => waiting.abort(), 50);
  await assert.rejects(last, { name: "AbortError" });
  running.abort();
  await Promise.all(calls);
});

Deno.test("progress rises from 0 to 1, and a callback that throws rejects the call", async () => {
  const heard = [];
  await DDsmu(uniformBox(40_000, 100), { ...options, onProgress: (fraction) => heard.push(fraction) });
  assert.deepEqual([heard[0], heard.at(-1)], [0, 1]);
  assert.ok(heard.length > 2 && heard.every((fraction, i) => i === 0 || fraction > heard[i - 1]));
  const onProgress = (fraction) => assert.equal(fraction, 0, "from the callback");
  await assert.rejects(endless({ onProgress }), /from the callback/);
});

Deno.test("a script counts on two threads with no permission, and exits by itself", async () => {
  const script = await Deno.makeTempFile({ suffix: ".ts" });
  await Deno.writeTextFile(
    script,
    `import { DD } from "${import.meta.resolve("../../mod.ts")}";
    import { pool } from "${import.meta.resolve("../../lib/engine/threads.ts")}";
    const x = Array.from({ length: 500_000 }, (_, i) => i);
    let npairs;
    while (!pool.has(0)) ({ npairs } = await DD({ x, y: x.map(() => 0), z: x.map(() => 0) }, { bins: [0.5, 1.5], threads: 2 }));
    console.log(String(npairs[0]));`,
  );
  const command = new Deno.Command(Deno.execPath(), {
    args: ["run", "--no-prompt", script],
    signal: AbortSignal.timeout(120_000),
  });
  const { code, stdout, stderr } = await command.output();
  await Deno.remove(script);
  assert.deepEqual([code, new TextDecoder().decode(stdout)], [0, "999998\n"], new TextDecoder().decode(stderr));
});

Deno.test("a loop of short calls hears a signal that a timer aborts", async () => {
  const signal = AbortSignal.timeout(20);
  const loop = async () => {
    for (let call = 0; call < 200_000; call++) await DD(small, { bins: [0, 1], signal });
  };
  await assert.rejects(loop, { name: "TimeoutError" });
});
