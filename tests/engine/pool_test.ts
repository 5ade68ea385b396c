import assert from "node:assert/strict";
import { Pool } from "../../lib/engine/pool.ts";

function entry({ log, value }) {
  if (value < 0) throw new RangeError(`bad value ${value}`);
  globalThis.calls = (globalThis.calls ?? 0) + 1;
  log[globalThis.calls - 1] = value;
  return [Uint8Array.of(value).buffer];
}

async function checkPool() {
  const pool = new Pool(entry), log = new Int32Array(new SharedArrayBuffer(12));
  assert.equal(pool.has(0), false);
  const [first, bad, last] = [7, -1, 9].map((value) => pool.run(0, { log, value }));
  await assert.rejects(bad, /A worker failed: RangeError: bad value -1/);
  await Promise.all([first, last, pool.run(0, { log, value: 11 })]);
  assert.deepEqual(await last, [Uint8Array.of(9).buffer]);
  assert.deepEqual([...log], [7, 9, 11], "one thread should run the tasks, in order");
  assert.deepEqual([pool.has(0), pool.has(1)], [true, false]);
}

Deno.test("a pool reuses its worker, and survives a task that throws", checkPool);

Deno.test("without web workers, a pool runs on Node's", async () => {
  const { Worker } = globalThis;
  globalThis.Worker = undefined;
  try {
    await checkPool();
  } finally {
    globalThis.Worker = Worker;
  }
});

Deno.test("a worker that dies rejects its tasks, and is replaced", async () => {
  // Without postMessage, the answer fails outside any task, which kills the thread.
  const pool = new Pool((sabotage) => void (sabotage && (globalThis.postMessage = null)));
  await assert.rejects(pool.run(0, true), /A worker died: .*postMessage/);
  assert.equal(pool.has(0), false);
  await pool.run(0, false);
  assert.equal(pool.has(0), true);
});
